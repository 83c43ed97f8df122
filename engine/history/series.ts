import { DAY } from "../time/duration.js";
import type { History } from "./history.js";
import { type Rows, scan } from "./rows.js";

/** What is kept about a series, so that its entries can expire after its history has changed or gone. */
export interface SeriesRecord {
  name: string;
  /** Null for `forever`. */
  keep: number | null;
  /** A shorter `keep`, and when it was first seen. */
  shortened?: { to: number; at: number };
}

const SERIES = "series\t";
// Long enough to roll back a slip such as 30m for 30d.
const GRACE = DAY;

export class Series {
  constructor(private readonly rows: Rows) {}

  all(): [series: string, record: SeriesRecord][] {
    return [...scan<SeriesRecord>(this.rows, SERIES)];
  }

  /** Call before adding an entry. */
  note(history: History): void {
    const record = this.rows.get<SeriesRecord>(SERIES + history.series);
    if (!record || history.keep > keepOf(record)) this.#set(history);
  }

  remove(series: string): void {
    this.rows.delete(SERIES + series);
  }

  /** The step that brings a record up to date with its history, if it is not. */
  revision(record: SeriesRecord, history: History, now: number): (() => void) | undefined {
    if (history.keep === keepOf(record) && record.shortened === undefined) return undefined;
    if (history.keep >= keepOf(record)) return () => this.#set(history);
    // Each shortening gets a day of its own.
    if (history.keep === record.shortened?.to)
      return now >= record.shortened.at + GRACE ? () => this.#set(history) : undefined;
    return () => this.rows.put(SERIES + history.series, { ...record, shortened: { to: history.keep, at: now } }, true);
  }

  #set({ series, id, keep }: History): void {
    this.rows.put(SERIES + series, { name: id, keep: Number.isFinite(keep) ? keep : null }, true);
  }
}

export function keepOf({ keep }: SeriesRecord): number {
  return keep ?? Number.POSITIVE_INFINITY;
}
