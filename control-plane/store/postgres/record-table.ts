import { seal } from "../../../platform/seal.js";
import type { Table, Tables, Write } from "../store.js";
import type { Postgres, Query } from "./database.js";
import type { Locked, Vault } from "./vault.js";
import { digestOfKey } from "./version-tables.js";

const SECRET: readonly Table[] = ["authority", "tokens"];

/** The small records. Those that hold a private key or a token are encrypted. */
export class RecordTable {
  constructor(
    private readonly database: Postgres,
    private readonly vault: Vault,
  ) {}

  /** In the order of their keys; only the one with this key, if it is given. */
  async read<T extends Table>(query: Query, table: T, key?: string): Promise<Map<string, Tables[T]>> {
    const all = "SELECT sealed FROM records WHERE kind = $1";
    const rows = await (key === undefined
      ? query<{ sealed: string }>(all, table)
      : query<{ sealed: string }>(`${all} AND key = $2`, table, digestOfKey(key)));
    const records = rows.map(({ sealed }): [string, Tables[T]] => {
      const [own, record] = this.database.unseal<[string, unknown]>(sealed, table);
      return [own, SECRET.includes(table) ? this.vault.unlock(record as Locked, table + own) : (record as Tables[T])];
    });
    return new Map(records.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  async write(query: Query, writes: readonly Write[]): Promise<void> {
    const last = new Map(writes.map((write) => [`${write[0]} ${write[1]}`, write]));
    // In one order, so that two replicas that write the same records do not deadlock.
    const net = [...last].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, write]) => write);
    await query(
      `WITH given AS (SELECT * FROM unnest($1::text[], $2::text[], $3::text[]) AS g(kind, key, sealed)),
         gone AS (DELETE FROM records WHERE (kind, key) IN (SELECT kind, key FROM given WHERE sealed IS NULL))
       INSERT INTO records SELECT * FROM given WHERE sealed IS NOT NULL
       ON CONFLICT (kind, key) DO UPDATE SET sealed = excluded.sealed`,
      net.map(([table]) => table),
      net.map(([, key]) => digestOfKey(key)),
      net.map(([table, key, record]) =>
        record ? seal([key, SECRET.includes(table) ? this.vault.lock(record, table + key) : record], table) : null,
      ),
    );
  }
}
