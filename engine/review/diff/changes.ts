import { isObject } from "../../data.js";
import { type Item, SECTIONS } from "../../policy/change.js";
import type { Policy } from "../../policy/policy.js";
import { forEach, type Steps } from "../../steps.js";
import { byId } from "../../text.js";

export interface ChangedItem extends Item {
  readonly kind: "added" | "changed" | "removed";
}

/** The items in which two policies differ, by section and then by id. */
export function* changedItems(before: Policy, after: Policy): Steps<ChangedItem[]> {
  const sections: ChangedItem[][] = [];
  for (const section of SECTIONS) {
    const [old, next] = [before.catalog.table(section), after.catalog.table(section)];
    const items: ChangedItem[] = [];
    let kept = 0;
    yield* forEach(old, ([id, definition]) => {
      const other = next.get(id);
      if (other !== undefined) kept++;
      if (!isSame(definition, other)) items.push({ kind: other === undefined ? "removed" : "changed", section, id });
    });
    if (kept < next.size)
      yield* forEach(next.keys(), (id) => old.has(id) || items.push({ kind: "added", section, id }));
    sections.push(items.sort(byId));
  }
  return sections.flat();
}

// As comparing canonical forms, which is several times slower.
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  const at = (object: typeof a, key: string) => (Object.hasOwn(object, key) ? object[key] : undefined);
  for (const key in a) if (!isSame(a[key], at(b, key))) return false;
  for (const key in b) if (b[key] !== undefined && at(a, key) === undefined) return false;
  return true;
}
