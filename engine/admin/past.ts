import { Expression } from "../conditions/expression.js";
import { ROOT } from "../ids.js";
import { type Edit, editOf, parentsOf } from "../policy/change.js";
import { referencesOf } from "../policy/references.js";
import type { Sight } from "./sight.js";

/**
 * What an operator may read of a form that an item once had; undefined if nothing. Rights are those of today, and what
 * has been deleted since may have been anyone's, so each resource that the form names must be theirs now.
 */
export function shownPast(sight: Sight, edit: Edit, from?: readonly string[]): Edit["definition"] {
  if (sight.rights.isUnrestricted) return edit.definition;
  if (!wasTheirs(sight, edit, from)) return undefined;
  const shown = sight.shown(edit);
  const named = referencesOf(editOf(edit, shown), (source) => new Expression(source));
  return named.every(({ section, id }) => section !== "resources" || id === ROOT || sight.sees(id)) ? shown : undefined;
}

function wasTheirs(sight: Sight, edit: Edit, from: readonly string[] | undefined): boolean {
  if (edit.section === "rules") return sight.seesRule(edit);
  if (edit.section !== "resources" || sight.rights.policy.hierarchy.get(edit.id)) return sight.seesItem(edit, from);
  const parents = parentsOf(edit.definition ?? {});
  return (parents.length > 0 ? parents : [ROOT]).every(sight.sees);
}
