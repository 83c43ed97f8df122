import { ensure } from "../../engine/collections.js";
import { type Definitions, type Edit, editOf, type Item, keyOf, type Section } from "../../engine/policy/change.js";
import { forEach, type Steps } from "../../engine/steps.js";

// Items are stored many to a row, as SQLite takes longer over a row than the engine does over an item.

export type Pack = [section: Section, id: string, definition: Definitions[Section]][];

// Stored files depend on this and on the hash.
const PACKS = 4096;

/** The number of the pack that holds an item: FNV-1a of its id. */
export function packOf(id: Item["id"]): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return ((hash >>> 16) ^ hash) & (PACKS - 1);
}

export function* byPack(edits: Iterable<Edit>): Steps<Map<number, Edit[]>> {
  const groups = new Map<number, Edit[]>();
  yield* forEach(edits, (edit) => ensure(groups, packOf(edit.id), () => []).push(edit));
  return groups;
}

export function packWith(pack: Pack, edits: Edit[]): Pack {
  const keys = new Set(pack.length > 0 ? edits.map(keyOf) : []);
  const kept = pack.filter(([section, id]) => !keys.has(keyOf({ section, id })));
  for (const { section, id, definition } of edits) if (definition !== undefined) kept.push([section, id, definition]);
  return kept;
}

export function editsIn(pack: Pack): Edit[] {
  return pack.map(([section, id, definition]) => editOf({ section, id }, definition));
}
