import { isId, typeOf } from "../ids.js";
import { didYouMean, quote } from "../text.js";
import { type Edit, type Item, keyOf } from "./change.js";
import type { Draft } from "./draft.js";
import { NOUNS } from "./problem.js";
import { type Reference, referencesOf } from "./references.js";

// Looking for a near miss is slow, and nobody reads the thousandth.
export const MOST_HINTS = 200;

/**
 * Refuses names that point at nothing. An expression may outlive a resource that `mayDangle`: what it asks of
 * that resource is then unknown.
 */
export function checkReferences(draft: Draft, mayDangle: (resource: string, referrer: Item) => boolean): void {
  const suspects = new Map(draft.edits);
  for (const edit of draft.edits.values()) {
    if (edit.definition !== undefined) continue;
    for (const item of draft.referrersOf(edit)) suspects.set(keyOf(item), draft.current(item));
  }
  for (const edit of suspects.values()) {
    for (const reference of referencesOf(edit, draft.compiled)) {
      if (draft.has(reference)) continue;
      const { section, id, offset } = reference;
      // The check of invariants has better words for deleting what one names.
      if (edit.section === "invariants" && section === "resources" && draft.base.hierarchy.get(id)) continue;
      const isMention = section === "resources" && offset !== undefined;
      if (!isMention || !(mayDangle(id, edit) || isExternal(draft, id))) refuse(draft, edit, reference);
    }
  }
}

function isExternal(draft: Draft, id: string): boolean {
  return isId(id) && draft.has({ section: "external", id: typeOf(id) });
}

function refuse(draft: Draft, edit: Edit, { section, id, path, offset }: Reference): void {
  const hint = draft.problems.length < MOST_HINTS ? didYouMean(id, draft.ids(section)) : undefined;
  draft.refuse(edit, {
    path,
    offset,
    missing: { section, id },
    message: `there is no ${NOUNS[section]} ${quote(id)}`,
    fix: hint ?? `define it under ${section}`,
  });
}
