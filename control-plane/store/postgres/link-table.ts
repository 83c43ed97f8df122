import { setTimeout } from "node:timers/promises";
import type { Presence } from "../../fleet/presence.js";
import { LOCKS, type Postgres } from "./database.js";
import { digestOfKey } from "./version-tables.js";

export const LINKS_CHANNEL = "rhabac_links";

// A version makes every link change at about the same time.
const GATHER_FOR = 20;
const RETRY_AFTER = 500;
/** A replica holds a lock for as long as it is connected, so the links of one that died stop counting at once. */
const LIVE = `SELECT objid::int FROM pg_locks WHERE locktype = 'advisory' AND classid = ${LOCKS.replica} AND objsubid = 2
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

/** Which replica holds each node's link, and what it has heard. Only changes are written, and no heartbeats. */
export class LinkTable {
  #replica: number | undefined;
  readonly #own = new Map<string, Presence>();
  readonly #unwritten = new Set<string>();
  #isWriting = false;

  constructor(private readonly database: Postgres) {}

  /** Writes all links afresh, under the number whose lock this replica now holds. Without one, it stops writing. */
  showAs(replica: number | undefined): void {
    this.#replica = replica;
    for (const node of this.#own.keys()) this.#unwritten.add(node);
    void this.#write();
  }

  show(node: string, presence: Presence | undefined): void {
    if (isSame(this.#own.get(node), presence)) return;
    if (presence) this.#own.set(node, presence);
    else this.#own.delete(node);
    this.#unwritten.add(node);
    void this.#write();
  }

  async ofOthers(nodes: string[] | undefined): Promise<Presence[]> {
    const rows = await this.database.query<{ presence: string }>(
      `SELECT presence FROM links WHERE replica <> $1 AND replica IN (${LIVE}) AND ($2::text[] IS NULL OR key = ANY ($2))`,
      this.#replica ?? 0,
      nodes?.map(digestOfKey) ?? null,
    );
    return rows.map(({ presence }) => JSON.parse(presence) as Presence);
  }

  async removeDead(): Promise<void> {
    await this.database.query(`DELETE FROM links WHERE replica NOT IN (${LIVE})`);
  }

  async #write(): Promise<void> {
    if (this.#isWriting) return;
    this.#isWriting = true;
    for (let pause = GATHER_FOR; this.#unwritten.size > 0 && this.#replica !== undefined; ) {
      await setTimeout(pause, null, { ref: false });
      const nodes = [...this.#unwritten];
      this.#unwritten.clear();
      try {
        await this.database.query(
          `WITH given AS (SELECT * FROM unnest($2::text[], $3::text[]) AS g(key, presence)),
             gone AS (DELETE FROM links WHERE replica = $1 AND key = ANY (ARRAY(SELECT key FROM given WHERE presence IS NULL))),
             put AS (INSERT INTO links SELECT key, $1, presence FROM given WHERE presence IS NOT NULL
               ON CONFLICT (key, replica) DO UPDATE SET presence = excluded.presence)
           SELECT pg_notify('${LINKS_CHANNEL}', $1::text)`,
          this.#replica ?? 0,
          nodes.map(digestOfKey),
          nodes.map((node) => JSON.stringify(this.#own.get(node)) ?? null),
        );
        pause = GATHER_FOR;
      } catch {
        for (const node of nodes) this.#unwritten.add(node);
        pause = RETRY_AFTER;
      }
    }
    this.#isWriting = false;
  }
}

function isSame(a: Presence | undefined, b: Presence | undefined): boolean {
  if (!a || !b) return a === b;
  return (Object.keys(b) as (keyof Presence)[]).every((part) => part === "lastSeen" || a[part] === b[part]);
}
