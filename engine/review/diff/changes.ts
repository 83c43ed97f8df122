import { canonical } from "../../data.js";
import { type Item, SECTIONS } from "../../policy/change.js";
import type { Policy } from "../../policy/policy.js";
import { byId } from "../../text.js";
import { forEach, type Steps } from "../steps.js";

export interface ChangedItem extends Item {
  readonly kind: "added" | "changed" | "removed";
}

/** The items in which two policies differ, by section and then by id. */
export function* changedItems(before: Policy, after: Policy): Steps<ChangedItem[]> {
  const sections: ChangedItem[][] = [];
  for (const section of SECTIONS) {
    const [old, next] = [before.catalog.table(section), after.catalog.table(section)];
    const items: ChangedItem[] = [];
    yield* forEach(old, ([id, definition]) => {
      if (!next.has(id)) items.push({ kind: "removed", section, id });
      else if (!isSame(definition, next.get(id))) items.push({ kind: "changed", section, id });
    });
    yield* forEach(next.keys(), (id) => old.has(id) || items.push({ kind: "added", section, id }));
    sections.push(items.sort(byId));
  }
  return sections.flat();
}

// Most are written alike, and the canonical form is slow.
function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b) || canonical(a) === canonical(b);
}
