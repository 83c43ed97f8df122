import { ensure } from "../../../engine/collections.js";
import type { DecisionLogOptions } from "../../../platform/decision-log/journal.js";
import type { HistoryOptions, Surroundings } from "../../../platform/history/keeping.js";
import type { Log } from "../../../platform/log.js";
import { Turns } from "../../../platform/turns.js";
import type { Notice } from "../replicas.js";
import type { Entry, Store, StoredItem, Table, Tables, Turn, Version, Write } from "../store.js";
import { backupOf, removeBackupDrafts } from "./contents.js";
import { beginTurn, Postgres, type Query } from "./database.js";
import { PostgresKeeper } from "./postgres-keeper.js";
import { PostgresPasses } from "./postgres-passes.js";
import { insertNotices, PostgresReplicas, WAKE_ALL } from "./postgres-replicas.js";
import { PostgresShipments } from "./postgres-shipments.js";
import { RecordTable } from "./record-table.js";
import { prepareSchema } from "./schema.js";
import { Vault } from "./vault.js";
import { digestOfKey, insertVersion } from "./version-tables.js";

export interface PostgresOptions {
  url: string;
  /** Private keys are encrypted with it. */
  secret: string;
}

/** A store that several replicas share. */
export class PostgresStore implements Store {
  readonly replicas: PostgresReplicas;
  readonly passes: PostgresPasses;
  readonly records: RecordTable;
  readonly #turns = new Map<Turn, Turns>();

  private constructor(
    readonly database: Postgres,
    secret: string,
    private readonly scratch: string,
    log: Log,
  ) {
    this.replicas = new PostgresReplicas(database, log);
    this.passes = new PostgresPasses(database);
    this.records = new RecordTable(database, new Vault(secret));
  }

  /** `scratch` is a folder in which backups are put together. */
  static async open({ url, secret }: PostgresOptions, scratch: string, log: Log): Promise<PostgresStore> {
    const store = new PostgresStore(new Postgres(url), secret, scratch, log);
    try {
      removeBackupDrafts(scratch);
      await prepareSchema(store.database);
      // A wrong secret is found out before anything is written.
      await store.list("authority");
      await store.replicas.refresh();
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  async items(): Promise<Map<string, StoredItem>> {
    const entries = await this.#read<Required<Entry>>(
      "SELECT sealed FROM items JOIN entries USING (version, place) ORDER BY version, place",
    );
    return new Map(entries.flatMap(({ key, after }) => (after ? [[key, after]] : [])));
  }

  append(version: Version, entries: readonly Entry[]): Promise<void> {
    return this.database.transaction(async (query) => {
      await insertVersion(query, version, entries);
      await query(WAKE_ALL);
    });
  }

  versions(limit: number, before = Number.MAX_SAFE_INTEGER): Promise<Version[]> {
    return this.#read(
      "SELECT sealed FROM versions WHERE version < $1 ORDER BY version DESC LIMIT $2",
      ...whole(before, limit),
    );
  }

  async version(number: number): Promise<Version | undefined> {
    return (await this.#read<Version>("SELECT sealed FROM versions WHERE version = $1", ...whole(number)))[0];
  }

  async versionByIdempotencyKey(key: string): Promise<Version | undefined> {
    return (await this.#read<Version>("SELECT sealed FROM versions WHERE idempotency_key = $1", digestOfKey(key)))[0];
  }

  async entries(from: number, to: number, most = Number.POSITIVE_INFINITY): Promise<Entry[] | undefined> {
    const range = "FROM entries WHERE version > $1 AND version <= $2";
    if (Number.isFinite(most)) {
      const beyond = await this.database.query(`SELECT ${range} OFFSET $3 LIMIT 1`, ...whole(from, to, most));
      if (beyond.length > 0) return undefined;
    }
    return this.#read(`SELECT sealed ${range} ORDER BY version, place`, ...whole(from, to));
  }

  entriesOf(version: number, skip: number, limit: number): Promise<Entry[]> {
    const page = "SELECT sealed FROM entries WHERE version = $1 AND place >= $2::bigint ORDER BY place LIMIT $3";
    return this.#read(page, ...whole(version, skip, limit));
  }

  async get<T extends Table>(table: T, key: string): Promise<Tables[T] | undefined> {
    return (await this.records.read(this.database.query, table, key)).get(key);
  }

  list<T extends Table>(table: T): Promise<Map<string, Tables[T]>> {
    return this.records.read(this.database.query, table);
  }

  write(writes: readonly Write[], notices?: Notice[]): Promise<void> {
    return this.database.borrow(async (query) => {
      await query("BEGIN");
      await this.#commit(query, writes, notices);
    });
  }

  /** Its write goes through the transaction that holds the turn, so one that lost its turn writes nothing. */
  inTurn<T>(turn: Turn, work: (write: Store["write"]) => Promise<T>): Promise<T> {
    return ensure(this.#turns, turn, () => new Turns()).take(() =>
      this.database.borrow(async (query) => {
        await query(beginTurn(turn));
        return work((writes, notices) => this.#commit(query, writes, notices));
      }),
    );
  }

  keepHistory(options: HistoryOptions, surroundings: Surroundings): PostgresKeeper {
    return new PostgresKeeper(this.database, options, surroundings);
  }

  async openShipments({ decisionLog }: DecisionLogOptions): Promise<PostgresShipments> {
    return new PostgresShipments(this.database, decisionLog);
  }

  backup(): AsyncIterable<Uint8Array> {
    return backupOf(this.database, this.records, this.scratch);
  }

  async close(): Promise<void> {
    await this.replicas.close();
    await this.database.close();
  }

  async #commit(query: Query, writes: readonly Write[], notices: Notice[] = []): Promise<void> {
    await this.records.write(query, writes);
    await insertNotices(query, notices);
    await query("COMMIT");
    // They are stored, and the next look brings them if this one fails.
    if (notices.length > 0) await this.replicas.refresh().catch(() => {});
  }

  async #read<T>(sql: string, ...values: unknown[]): Promise<T[]> {
    const rows = await this.database.query<{ sealed: string }>(sql, ...values);
    return rows.map(({ sealed }) => this.database.unseal<T>(sealed));
  }
}

/** Callers may ask for a version that no bigint holds. */
function whole(...numbers: number[]): number[] {
  return numbers.map((number) => Math.min(number, Number.MAX_SAFE_INTEGER));
}
