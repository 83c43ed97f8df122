import { type Rows, scan } from "../history/rows.js";
import type { Ending, Grant } from "./grant.js";
import { type ListedGrant, listGrant } from "./listing.js";

/** The latest that is known of a grant. */
export interface GrantRecord {
  grant: Grant;
  ending?: Ending | undefined;
  /** On the control plane: the node that issued it. */
  node?: string | undefined;
}

/** Of those kept: how many, the newest revision, and the newest that had to make room. */
interface Extent {
  count: number;
  last: number;
  dropped: number;
}

export const NODE_REMOVED = "its node was removed from the fleet";

const [ENDED, EXTENT] = ["ended\t", "ended-extent"];

/** A revision as text that sorts as it does. */
export function textOfRevision(revision: number): string {
  return String(revision).padStart(16, "0");
}

/** The newest grants that are over, each with its cause. */
export class Endings {
  constructor(
    private readonly rows: Rows,
    private readonly most: number,
  ) {}

  get extent(): Extent {
    return this.rows.get<Extent>(EXTENT) ?? { count: 0, last: 0, dropped: 0 };
  }

  add(record: GrantRecord, revision = this.extent.last + 1): void {
    const { rows, most } = this;
    let { count, dropped } = this.extent;
    rows.put(ENDED + textOfRevision(revision), record);
    if (++count > most) {
      // Several at once, as finding the oldest takes the disk.
      for (const [oldest] of rows.range(ENDED, { limit: Math.ceil(most / 100) })) {
        rows.delete(ENDED + oldest);
        dropped = Number(oldest);
        count--;
      }
    }
    rows.put(EXTENT, { count, last: revision, dropped }, true);
  }

  after(revision: number, limit: number): [revision: string, GrantRecord][] {
    return this.rows.range<GrantRecord>(ENDED, { after: textOfRevision(revision), limit });
  }

  /** Newest first, from a cursor on. */
  *list(after: string | undefined): Generator<[string, ListedGrant]> {
    for (const [cursor, record] of scan<GrantRecord>(this.rows, ENDED, { before: after || undefined, backwards: true }))
      yield [cursor, { ...listGrant(record.grant, undefined, record.ending), node: record.node ?? "" }];
  }
}
