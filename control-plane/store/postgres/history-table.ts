import { batchesOf } from "../../../engine/collections.js";
import { digestOf } from "../../../platform/digest.js";
import { seal } from "../../../platform/seal.js";
import type { Postgres, Query } from "./database.js";
import type { Stretch } from "./fetched-rows.js";

type Found = { head: string; rest: string; sealed: string };
export type Row = [id: string, value: unknown];

// An index takes about 2,700 bytes, so it holds the head of an id and a digest of the rest.
const HEAD = 1000;
// What PostgreSQL adds to a row and its index entry, roughly.
const ROW_OVERHEAD = 64;
const ROWS_AT_ONCE = 5000;

/** The rows of fleet history, in the order in which JavaScript compares their ids. */
export class HistoryTable {
  constructor(
    private readonly database: Postgres,
    private readonly query: Query,
  ) {}

  /** Those of these rows that there are. */
  async get(ids: string[]): Promise<Row[]> {
    if (ids.length === 0) return [];
    const keys = ids.map(keyOf);
    const found = await this.query<Found>(
      `SELECT found.* FROM unnest($1::text[], $2::text[]) AS wanted(head, digest), LATERAL (
         SELECT head, rest, sealed FROM history WHERE head = wanted.head AND digest = wanted.digest LIMIT 1) found`,
      keys.map(({ head }) => head),
      keys.map(({ digest }) => digest),
    );
    return found.map((row) => this.#opened(row));
  }

  /** The rows of each stretch, in its direction. */
  async ranges(stretches: Stretch[]): Promise<Row[][]> {
    const results = stretches.map((): Row[] => []);
    for (const direction of ["ASC", "DESC"]) {
      const some = [...stretches.entries()].filter(([, { backwards }]) => backwards === (direction === "DESC"));
      if (some.length === 0) continue;
      const [lows, highs] = [some.map(([, { from }]) => keyOf(from)), some.map(([, { to }]) => keyOf(to))];
      const found = await this.query<Found & { place: number }>(
        `SELECT place, found.* FROM unnest($1::int[], $2::int[], $3::text[], $4::text[], $5::text[], $6::text[])
           AS wanted(place, most, low, low_rest, high, high_rest), LATERAL (
           SELECT head, rest, sealed FROM history WHERE head BETWEEN low AND high
             AND (head > low OR rest >= low_rest) AND (head < high OR rest < high_rest)
           ORDER BY head ${direction}, rest ${direction} LIMIT most) found
         ORDER BY place, head ${direction}, rest ${direction}`,
        some.map(([place]) => place),
        some.map(([, { limit }]) => limit),
        ...[lows, highs].flatMap((keys) => [keys.map(({ head }) => head), keys.map(({ rest }) => rest)]),
      );
      for (const row of found) results[row.place]?.push(this.#opened(row));
    }
    return results;
  }

  /** Puts rows, or without a value deletes them. Call it in the turn of history. Gives the bytes that all now take. */
  async write(rows: Row[]): Promise<number> {
    let bytes = 0;
    for (const some of batchesOf(rows, ROWS_AT_ONCE)) {
      const keys = some.map(([id]) => keyOf(id));
      const size = `coalesce(sum(2 * octet_length(head) + octet_length(rest) + octet_length(sealed) + ${ROW_OVERHEAD}), 0)`;
      const [extent] = await this.query<{ bytes: number }>(
        `WITH given AS (SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::text[]) AS g(head, digest, rest, sealed)),
           old AS (SELECT found.*, given.sealed IS NULL AS goes FROM given, LATERAL (
             SELECT ctid AS spot, head, rest, sealed FROM history WHERE head = given.head AND digest = given.digest LIMIT 1) found),
           gone AS (DELETE FROM history WHERE ctid = ANY (ARRAY(SELECT spot FROM old WHERE goes))),
           put AS (INSERT INTO history SELECT * FROM given WHERE sealed IS NOT NULL
             ON CONFLICT (head, digest) DO UPDATE SET sealed = excluded.sealed)
         UPDATE history_extent
         SET bytes = bytes - (SELECT ${size} FROM old) + (SELECT ${size} FROM given WHERE sealed IS NOT NULL)
         RETURNING bytes`,
        ...(["head", "digest", "rest"] as const).map((part) => keys.map((key) => key[part])),
        some.map(([id, value]) => (value === undefined ? null : seal(value, id))),
      );
      bytes = extent?.bytes ?? 0;
    }
    return bytes;
  }

  async *all(): AsyncGenerator<Row[]> {
    for (let from = ""; ; ) {
      const [page = []] = await this.ranges([{ from, to: "\uffff", limit: ROWS_AT_ONCE, backwards: false }]);
      if (page.length === 0) return;
      yield page;
      from = `${page.at(-1)?.[0]}\0`;
    }
  }

  #opened({ head, rest, sealed }: Found): Row {
    const id = (head + rest).replace(ESCAPE, (code) => String.fromCharCode(Number.parseInt(code.slice(1), 16)));
    return [id, this.database.unseal(sealed, id)];
  }
}

const [LOW_MARK, HIGH_MARK] = ["\x01", "\x7f"];
const TO_ESCAPE = new RegExp(`[\0${LOW_MARK}${HIGH_MARK}-\uffff]`, "g");
const ESCAPE = new RegExp(`[${LOW_MARK}${HIGH_MARK}].{4}`, "g");

/** As ASCII with no NUL, which sorts as the id does. */
function keyOf(id: string): { head: string; rest: string; digest: string } {
  const text = id.replace(
    TO_ESCAPE,
    (unit) => (unit < HIGH_MARK ? LOW_MARK : HIGH_MARK) + unit.charCodeAt(0).toString(16).padStart(4, "0"),
  );
  const rest = text.slice(HEAD);
  return { head: text.slice(0, HEAD), rest, digest: rest && digestOf(rest) };
}
