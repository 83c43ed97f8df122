import { InputError } from "../../engine/errors.js";
import { LIMITS } from "../../engine/limits.js";

/** Where some of a node's facts come from. Times are in milliseconds. */
export interface FactSource {
  /** For the log, so it holds no password. */
  name: string;
  /** A file's path, or a URL on loopback. */
  from: string | URL;
  life: number;
  every: number;
  timeout: number;
  /** The one fact that the whole document is. Without it, each of its keys is a fact. */
  as: string | undefined;
  /** What a file's life counts from. */
  since: "write" | "read";
}

export interface Reading {
  bytes: Uint8Array;
  /** When it was last known to be true, on `performance.now()`. */
  at: number;
}

/** May go on after the signal, as a call to a hung disk cannot be cut. */
export type Reader = (signal: AbortSignal) => Promise<Reading>;

/** Stops as soon as there is too much. */
export async function readAll(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.factSourceBytes) throw new InputError("it is larger than the limit of 1 MiB");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
