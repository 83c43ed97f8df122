import { setImmediate } from "node:timers/promises";
import type { Steps } from "../engine/steps.js";

/** How long other work may keep checks and revocations waiting, in milliseconds. */
const SLICE = 4;

// One slice for each turn of the event loop, however many pieces of work are under way.
let lastTurn: Promise<void> = Promise.resolve();

/** Cuts long work into slices, and lets the rest of the process run between them. */
export class Pacer {
  #sliceEnds = 0;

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
