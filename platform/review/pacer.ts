import { setImmediate } from "node:timers/promises";
import type { Steps } from "../../engine/review/steps.js";

/** How long a review may keep checks and revocations waiting, in milliseconds. */
const SLICE = 4;

/** Cuts long work into slices, and lets the rest of the process run between them. */
export class Pacer {
  #sliceEnds = performance.now() + SLICE;

  /** Once `signal` aborts, the next pause throws. */
  constructor(private readonly signal?: AbortSignal) {}

  get isDue(): boolean {
    return performance.now() >= this.#sliceEnds;
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.signal?.throwIfAborted();
    this.#sliceEnds = performance.now() + SLICE;
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (this.isDue) await this.pause();
    }
  }
}

/** Says whether this many milliseconds have passed. */
export function timeLimit(ms: number): () => boolean {
  const end = performance.now() + ms;
  return () => performance.now() >= end;
}
