import { boundsOf, MemoryRows, type Rows, type Span } from "../../../engine/history/rows.js";
import type { HistoryTable, Row } from "./history-table.js";

/** Up to `limit` rows, with ids from `from` up to `to`, which is left out. */
export interface Stretch {
  from: string;
  to: string;
  limit: number;
  backwards: boolean;
}

const MOST_A_ROUND = 20_000;

/**
 * Lets work that cannot wait read rows that are far away. A row that has not been fetched reads as missing, and is
 * noted. Such a run is thrown away, and the work runs again after `fetch`, until one run has missed nothing.
 */
export class FetchedRows implements Rows {
  /** What was fetched, under what this run wrote. Keeping it in order is costly, so that waits for a range. */
  readonly #view = new MemoryRows();
  readonly #unshown = new Set<string>();
  readonly #fetched = new Map<string, unknown>();
  readonly #written = new Map<string, unknown>();
  /** Where every row has been fetched: in order, and apart from each other. */
  #covered: [from: string, to: string][] = [];
  readonly #missedIds = new Set<string>();
  readonly #missedStretches = new Map<string, Stretch>();
  #rounds = 0;

  get hasMissed(): boolean {
    return this.#missedIds.size + this.#missedStretches.size > 0;
  }

  /** A row that was deleted has no value. */
  get written(): Row[] {
    return [...this.#written];
  }

  get<T>(id: string): T | undefined {
    if (!this.#written.has(id) && !this.#fetched.has(id) && !this.#coverOf(id)) this.#missedIds.add(id);
    return this.#valueOf(id) as T | undefined;
  }

  put(id: string, value: unknown): void {
    this.#written.set(id, value);
    this.#unshown.add(id);
  }

  delete(id: string): void {
    this.put(id, undefined);
  }

  range<T>(prefix: string, span: Span): [string, T][] {
    if (span.limit <= 0) return [];
    this.#show();
    const rows = this.#view.range<T>(prefix, span);
    const [low, high] = boundsOf(prefix, span);
    const { backwards = false, limit } = span;
    const last = rows.length < limit ? undefined : prefix + rows.at(-1)?.[0];
    // The answer is right if nothing is unknown between where it starts and where it got to.
    let [from, to] = [after(low), high];
    if (backwards) to = this.#covered.find(([start, end]) => start < high && high <= end)?.[0] ?? high;
    else from = this.#coverOf(from)?.[1] ?? from;
    const isKnown = from >= to || (last !== undefined && (backwards ? to <= last : from > last));
    if (!isKnown) this.#missedStretches.set(JSON.stringify([from, to, backwards]), { from, to, limit, backwards });
    return rows;
  }

  /** Takes back what this run wrote, and gets what it missed. */
  async fetch(table: Pick<HistoryTable, "get" | "ranges">): Promise<void> {
    for (const id of this.#written.keys()) this.#unshown.add(id);
    this.#written.clear();
    const ids = [...this.#missedIds];
    // Ever more than was asked for, so that a long scan takes few rounds.
    const ahead = Math.floor(Math.min(2 * 4 ** this.#rounds++, MOST_A_ROUND / this.#missedStretches.size));
    const stretches = [...this.#missedStretches.values()].map((it) => ({ ...it, limit: Math.max(it.limit, ahead) }));
    this.#missedIds.clear();
    this.#missedStretches.clear();
    for (const id of ids) this.#fetched.set(id, undefined);
    const [single, pages] = [await table.get(ids), await table.ranges(stretches)];
    for (const [id, value] of [single, ...pages].flat()) {
      this.#fetched.set(id, value);
      this.#unshown.add(id);
    }
    this.#cover(
      stretches.map(({ from, to, limit, backwards }, index) => {
        const last = pages[index]?.[limit - 1]?.[0];
        return last === undefined ? [from, to] : backwards ? [last, to] : [from, after(last)];
      }),
    );
  }

  #valueOf(id: string): unknown {
    return (this.#written.has(id) ? this.#written : this.#fetched).get(id);
  }

  #show(): void {
    for (const id of this.#unshown) {
      const value = this.#valueOf(id);
      if (value === undefined) this.#view.delete(id);
      else this.#view.put(id, value);
    }
    this.#unshown.clear();
  }

  #coverOf(id: string): [string, string] | undefined {
    return this.#covered.find(([from, to]) => from <= id && id < to);
  }

  #cover(more: [string, string][]): void {
    const all = [...this.#covered, ...more].sort(([a], [b]) => (a < b ? -1 : 1));
    this.#covered = [];
    for (const [from, to] of all) {
      const last = this.#covered.at(-1);
      if (!last || last[1] < from) this.#covered.push([from, to]);
      else if (last[1] < to) last[1] = to;
    }
  }
}

/** The first id that sorts after this one. */
function after(id: string): string {
  return `${id}\0`;
}
