import { randomBytes } from "node:crypto";
import type { Owner } from "../../platform/decision-log/journal.js";
import type { Origin } from "../../platform/decision-log/line.js";

/** What the control plane has been told. */
export interface Shipped {
  /** It has each line before this position, or knows that it was dropped. */
  through: number;
  /** How many of the decisions that were never written it knows of. */
  lost: number;
  /** Those, and the lines that were gone before they could be shipped. */
  dropped: number;
}

export type Note = Origin & { epoch: string; lost: number };
export type Summary = { epoch: string; lost: number; shipped: Shipped };

const randomName = () => randomBytes(6).toString("base64url");

/** Accounts for each decision of a node: it is shipped, waiting or dropped. */
export class Tally implements Owner<Note, Summary> {
  /** Names the journal, whose positions count from 0. */
  epoch = randomName();
  shipped: Shipped = { through: 0, lost: 0, dropped: 0 };
  /** Names this run. A folder that was put back from a copy gives positions a second time, in another run. */
  readonly #run = randomName();
  #runStart = 0;
  #lostBefore = 0;
  #lostInRun = 0;

  /** Decisions that were never written. */
  get lost(): number {
    return this.#lostBefore + this.#lostInRun;
  }

  lose(count: number): void {
    this.#lostInRun += count;
  }

  /** Given where the journal now starts. */
  dropped(start: number): number {
    const { through, lost, dropped } = this.shipped;
    return dropped + (this.lost - lost) + Math.max(0, start - through);
  }

  recover(summary: Summary | undefined, notes: Note[], end: number): void {
    this.#runStart = end;
    // Somebody has deleted the segments, so this is a new journal.
    if (end < (summary?.shipped.through ?? 0) && notes.length === 0) return;
    const last = notes.at(-1);
    this.epoch = last?.epoch ?? summary?.epoch ?? this.epoch;
    this.#lostBefore = Math.max(last?.lost ?? 0, summary?.lost ?? 0);
    if (summary) this.shipped = { ...summary.shipped, through: Math.min(summary.shipped.through, end) };
  }

  summarize(): Summary {
    return { epoch: this.epoch, lost: this.lost, shipped: this.shipped };
  }

  markOf({ through, lost, dropped }: Shipped): string {
    return [this.epoch, this.#run, through, lost, dropped].join(" ");
  }

  /** The control plane's word counts, as its answer may have been lost. If it has none on this journal, ours does. */
  hear(mark: string): void {
    const [epoch, run, ...numbers] = mark.split(" ");
    if (epoch !== this.epoch) return;
    const [through = 0, lost = 0, dropped = 0] = numbers.map(Number);
    const isOurs = run === this.#run;
    if (!isOurs) this.#lostBefore = Math.max(this.#lostBefore, lost);
    this.shipped = { through: isOurs ? through : Math.min(through, this.#runStart), lost, dropped };
  }
}
