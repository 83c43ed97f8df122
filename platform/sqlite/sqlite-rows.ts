import { LRUCache } from "lru-cache";
import { boundsOf, type Rows, type Span } from "../../engine/history/rows.js";
import type { Database } from "./database.js";
import { StorageError } from "./database-file.js";
import { seal } from "./seal.js";

/** Each value is sealed, and checked as it is read: there can be too many to check at every start. */
export const CREATE_ROWS = "CREATE TABLE rows (id TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID";

const ABSENT = Symbol("absent");
const HOT_ROWS = 20_000;
// In characters of ids, which hold keys and values.
const HOT_SIZE = 4_000_000;
const MOST_UNWRITTEN = 5000;

/** Rows in SQLite, with the hot ones in memory. */
export class SqliteRows implements Rows {
  readonly #hot = new LRUCache<string, NonNullable<unknown>>({
    max: HOT_ROWS,
    maxSize: HOT_SIZE,
    sizeCalculation: (_, id) => id.length,
  });
  /** A row that a step changes many times is written once. */
  readonly #unwritten = new Map<string, unknown>();
  #isInStep = false;
  #hasWritten = false;

  constructor(private readonly database: Database) {}

  get isInStep(): boolean {
    return this.#isInStep;
  }

  /** Whether the step under way, or else the last one, changed anything. */
  get hasWritten(): boolean {
    return this.#hasWritten;
  }

  /** On disk, whole, when it returns. If it throws, nothing changed, in memory either. */
  step<T>(work: () => T): T {
    if (this.#isInStep) return work();
    this.#isInStep = true;
    this.#hasWritten = false;
    try {
      return this.database.transaction(() => {
        const result = work();
        this.#write();
        return result;
      });
    } catch (error) {
      this.#unwritten.clear();
      this.#hot.clear();
      throw error;
    } finally {
      this.#isInStep = false;
    }
  }

  get<T>(id: string): T | undefined {
    let value = this.#unwritten.get(id) ?? this.#hot.get(id);
    if (value === undefined) {
      const row = this.database.get("SELECT value FROM rows WHERE id = ?", id);
      const stored = row ? this.database.unseal<NonNullable<unknown>>(row.value) : ABSENT;
      this.#hot.set(id, stored);
      value = stored;
    }
    return value === ABSENT ? undefined : (value as T);
  }

  /** Whether the row is in memory. It never touches the disk. */
  isHot(id: string): boolean {
    return (this.#hot.peek(id) ?? ABSENT) !== ABSENT;
  }

  put(id: string, value: NonNullable<unknown>, isHot = false): void {
    if (!this.#isInStep) throw new StorageError(`${this.database.file} cannot be written now`, "see the log");
    this.#hasWritten = true;
    this.#unwritten.set(id, value);
    if (isHot) this.#hot.set(id, value);
    else this.#hot.delete(id);
    if (this.#unwritten.size >= MOST_UNWRITTEN) this.#write();
  }

  delete(id: string): void {
    this.put(id, ABSENT);
  }

  range<T>(prefix: string, span: Span): [string, T][] {
    this.#write();
    const sql = `SELECT id, value FROM rows WHERE id > ? AND id < ? ORDER BY id ${span.backwards ? "DESC" : ""} LIMIT ?`;
    return this.database
      .all(sql, ...boundsOf(prefix, span), span.limit)
      .map(({ id, value }) => [String(id).slice(prefix.length), this.database.unseal<T>(value)]);
  }

  /** What the database holds, without the room that deleted rows have left. */
  usedBytes(): number {
    const sql =
      "SELECT (page_count - freelist_count) * page_size AS used FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
    return Number(this.database.get(sql)?.used);
  }

  #write(): void {
    for (const [id, value] of this.#unwritten) {
      if (value === ABSENT) this.database.run("DELETE FROM rows WHERE id = ?", id);
      else this.database.run("INSERT OR REPLACE INTO rows VALUES (?, ?)", id, seal(value));
    }
    this.#unwritten.clear();
  }
}
