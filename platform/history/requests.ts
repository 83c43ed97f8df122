import { type HistoryQuery, keyFrom } from "../../engine/history/listing.js";
import { normalize } from "../../engine/text.js";
import { parseJson } from "../json.js";
import type { Clearing } from "./administration.js";

// Both servers take the same messages about history, in which a key is JSON and empty if there is none.

export function queryOf({ name, key, limit, after }: Required<HistoryQuery> & { key: string }): HistoryQuery {
  return { name: normalize(name), key: keyOf(key), limit, after };
}

export function clearingOf({ name, key, earlier }: Clearing & { key: string }): Clearing {
  return { name: normalize(name), key: keyOf(key), earlier };
}

function keyOf(json: string): string | undefined {
  return json === "" ? undefined : keyFrom(parseJson(json, "the key"));
}
