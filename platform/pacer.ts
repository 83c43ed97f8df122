import { setImmediate } from "node:timers/promises";
import type { Steps } from "../engine/steps.js";

/** How long other work may keep checks and revocations waiting, in milliseconds. */
const SLICE = 4;

// One slice for each turn of the event loop, however many pieces of work are under way.
let lastTurn: Promise<void> = Promise.resolve();

/** Cuts long work into slices, and lets the rest of the process run between them. */
export class Pacer {
  #sliceEnds: number;

  constructor(sliceEnds = 0) {
    this.#sliceEnds = sliceEnds;
  }

  static async start(): Promise<Pacer> {
    const pacer = new Pacer();
    await pacer.pause();
    return pacer;
  }

  get isDue(): boolean {
    return performance.now() >= this.#sliceEnds;
  }

  async pause(): Promise<void> {
    lastTurn = lastTurn.then(() => setImmediate());
    await lastTurn;
    this.#sliceEnds = performance.now() + SLICE;
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      if (this.isDue) await this.pause();
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}

/** Starts at once, so that short work is not kept waiting. Rejects with the signal's reason once that is aborted. */
export async function inSlices<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  const pacer = new Pacer(performance.now() + SLICE);
  for (;;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    if (pacer.isDue) await pacer.pause();
  }
}
