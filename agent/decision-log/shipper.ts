import { setTimeout } from "node:timers/promises";
import { messageOf } from "../../engine/errors.js";
import { pack, unpack } from "../../platform/decision-log/frames.js";
import type { Journal } from "../../platform/decision-log/journal.js";
import type { Log } from "../../platform/log.js";
import type { DecisionShipment } from "../../proto/fleet.js";
import type { Calls } from "../link/calls.js";
import { MOST_TEXT } from "./queue.js";
import type { Note, Summary, Tally } from "./tally.js";

// Once all is shipped, decisions gather this long. They pack better, and each shipment flushes two disks.
const GATHER_FOR = 5000;
const [SHORTEST_PAUSE, LONGEST_PAUSE] = [1000, 300_000];
// In characters, which pack to about a tenth as many bytes.
const LEAST_TEXT = 8 * 1024;
// How much longer than the link's quickest answer a shipment may take, and so hold up what is behind it.
const MOST_DELAY = 200;

/** Sends the log to the control plane, one small shipment at a time, and leaves the link idle half of the time. */
export class Shipper {
  /** Of the last shipment that the control plane has, once it has said so over this link. */
  #mark: string | undefined;
  #text = LEAST_TEXT;
  #quickest = Number.POSITIVE_INFINITY;
  #pause = SHORTEST_PAUSE;
  #rest = new AbortController();
  #isRunning = false;
  #isStopped = false;

  constructor(
    private readonly calls: Calls,
    private readonly journal: Journal<Note, Summary>,
    private readonly tally: Tally,
    private readonly log: Log,
  ) {
    calls.on("up", () => {
      [this.#mark, this.#text, this.#quickest] = [undefined, LEAST_TEXT, Number.POSITIVE_INFINITY];
      this.#rest.abort();
      this.wake();
    });
  }

  wake(): void {
    if (!this.#isRunning) void this.#run();
  }

  stop(): void {
    this.#isStopped = true;
    this.#rest.abort();
  }

  get #isDue(): boolean {
    const { shipped, lost } = this.tally;
    return !this.#isStopped && !this.calls.outage && (shipped.through < this.journal.end || shipped.lost < lost);
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    while (this.#isDue) {
      this.#rest = new AbortController();
      const rest = await this.#ship().catch((error) => this.#fail(error));
      await setTimeout(rest, null, { ref: false, signal: this.#rest.signal }).catch(() => {});
    }
    this.#isRunning = false;
  }

  /** Gives how long to rest. */
  async #ship(): Promise<number> {
    const { end } = this.journal;
    const shipment = this.#mark === undefined ? {} : await this.#next(this.#mark, end);
    const began = performance.now();
    const { decisions: receipt } = await this.calls.call({ decisions: shipment });
    if (!receipt) throw new Error("the control plane keeps no decision log");
    const took = performance.now() - began;
    this.#mark = receipt.mark ?? "";
    this.tally.hear(this.#mark);
    this.#quickest = Math.min(this.#quickest, took);
    if (!shipment.mark) return 0;
    if (this.#pause > SHORTEST_PAUSE) this.log.info("decisions are shipped again");
    this.#pause = SHORTEST_PAUSE;
    const [delay, isAll] = [took - this.#quickest, this.tally.shipped.through >= end];
    if (delay > MOST_DELAY) this.#text = Math.max(LEAST_TEXT, this.#text / 2);
    else if (delay < MOST_DELAY / 2 && !isAll) this.#text = Math.min(MOST_TEXT, this.#text * 2);
    return isAll ? GATHER_FOR : took;
  }

  async #next(after: string, end: number): Promise<DecisionShipment> {
    const { shipped, lost } = this.tally;
    // What the control plane has must outlast a power cut here, or its positions would be given again.
    await this.journal.sync().catch(() => {});
    const { lines, through } = await this.#read(shipped.through, end);
    const dropped = through - shipped.through - lines.length + (lost - shipped.lost);
    const mark = this.tally.markOf({ through, lost, dropped: shipped.dropped + dropped });
    return { after, mark, dropped, lines: await pack(lines) };
  }

  async #read(from: number, end: number): Promise<{ lines: string[]; through: number }> {
    const lines: string[] = [];
    let text = 0;
    for await (const { first, packed } of this.journal.frames(from, end)) {
      for (const [index, line] of (await unpack(packed)).entries()) {
        if (first + index < from) continue;
        if (text >= this.#text) return { lines, through: first + index };
        text += line.length;
        lines.push(line);
      }
    }
    return { lines, through: end };
  }

  #fail(error: unknown): number {
    this.#mark = undefined;
    if (this.calls.outage || this.#isStopped) return 0;
    const pause = this.#pause;
    if (pause === SHORTEST_PAUSE) this.log.warn({ error: messageOf(error) }, "cannot ship decisions; keeping them");
    this.#pause = Math.min(2 * pause, LONGEST_PAUSE);
    return pause;
  }
}
