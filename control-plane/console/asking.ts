import type { Caller } from "../trust/gate.js";

/** One question from a browser that is signed in. What it leaves out reads as empty, or zero. */
export interface Asking {
  /** Ask again after anything that can wait. */
  admit(): Promise<Caller>;
  signal: AbortSignal;
  text(name: string): string;
  number(name: string): number;
  value(name: string): unknown;
}
