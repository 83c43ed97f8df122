import { Unknown } from "../conditions/cel/values.js";
import { isExact } from "../data.js";
import type { History } from "./history.js";
import { Memos } from "./memos.js";
import { positionOf } from "./position.js";
import type { Answer, Memory, Question, Write } from "./question.js";
import { formatReceipt, type Receipt } from "./receipt.js";
import type { Rows } from "./rows.js";
import { Series } from "./series.js";
import { agesOf, Tally } from "./tally.js";

const SERIAL = "serial";
const INEXACT = new Unknown("the sum is past 2^53 - 1, where numbers lose digits");

/** What the store of a book adds to its rows. */
export interface Binding {
  /** Makes the receipts of this book unguessable, and tells them from those of any other. */
  sign(text: string): string;
  /** Runs work that writes as one step, or as part of the step under way. */
  step<T>(work: () => T): T;
}

/** All the histories of a node or of a fleet, and the checks that wrote to them. */
export class Book implements Memory {
  readonly memos: Memos;
  readonly series: Series;

  constructor(
    readonly rows: Rows,
    private readonly binding: Binding = { sign: () => "", step: (work) => work() },
  ) {
    this.memos = new Memos(rows);
    this.series = new Series(rows);
  }

  tally({ series, keep }: History, key: string, now: number): Tally {
    const tally = new Tally(this.rows, series, key);
    return tally.isSettledAt(now - keep) ? tally : this.binding.step(() => tally.settleAt(now - keep));
  }

  answer(question: Question, now: number): Answer | Unknown {
    const answer = this.tally(question.history, question.key, now).answer(question);
    return typeof answer === "number" && !isExact(answer) ? INEXACT : answer;
  }

  refusal(): undefined {
    return undefined;
  }

  /** Makes the writes of one check, and gives the receipt that undoes them. */
  record(writes: readonly Write[], now: number, isRemembered: boolean): { serial: number; receipt: string } {
    const serial = (this.rows.get<number>(SERIAL) ?? 0) + 1;
    this.rows.put(SERIAL, serial, true);
    const entries: Receipt["entries"] = [];
    for (const { history, kind, key, value, amount } of writes) {
      if (kind === "release") this.release(history, key, value, now);
      else {
        this.series.note(history);
        entries.push([
          history.series,
          this.tally(history, key, now).add({ time: Math.floor(now), value, amount }, serial),
        ]);
      }
    }
    const memo = isRemembered ? positionOf(now, serial) : "";
    return { serial, receipt: formatReceipt({ memo, entries }, this.binding.sign) };
  }

  /** Returns how many entries that counted went. */
  release(history: History, key: string, value: string | undefined, now: number): number {
    return this.tally(history, key, now).release(value);
  }

  /** Whether this book gave the receipt. */
  gave({ signed, signature }: Receipt): boolean {
    return this.binding.sign(signed) === signature;
  }

  /** Takes back a check's entries, and forgets its reply. Returns how many entries were still there. */
  undo({ memo, entries }: Receipt): number {
    this.memos.forget(memo);
    let removed = 0;
    for (const [series, position] of entries) {
      const key = this.rows.get<string>(agesOf(series) + position);
      if (key !== undefined) removed += new Tally(this.rows, series, key).remove([position]);
    }
    return removed;
  }
}
