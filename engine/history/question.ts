import type { Unknown } from "../conditions/cel/values.js";
import type { History } from "./history.js";

export const ASKS = ["count", "sum", "distinct", "countOf", "first", "last"] as const;

/** One thing that a condition reads of the entries under one key. Keys and values are canonical JSON. */
export interface Question {
  readonly history: History;
  readonly key: string;
  readonly ask: (typeof ASKS)[number];
  /** For `countOf`. */
  readonly value?: string | undefined;
}

export interface Entry {
  readonly time: number;
  readonly value?: string | undefined;
  readonly amount?: number | undefined;
}

/** A null is the `first` or `last` of no entries. */
export type Answer = number | Entry | null;

/** What a check does to a history. A release with no value removes all of its key's entries. */
export interface Write {
  readonly history: History;
  readonly kind: "add" | "release";
  readonly key: string;
  readonly value?: string | undefined;
  readonly amount?: number | undefined;
}

/** History as a decision sees it. */
export interface Memory {
  answer(question: Question, now: number): Answer | Unknown;
  /** Why this write cannot be made now, if it cannot. */
  refusal(write: Write): Unknown | undefined;
}

/** The same for questions and writes about one key of one history. */
export function placeOf({ history, key }: Question | Write): string {
  return `${history.series} ${key}`;
}

/** The same for questions that must get the same answer. */
export function formOf(question: Question): string {
  return `${placeOf(question)}\t${question.ask}\t${question.value ?? ""}`;
}
