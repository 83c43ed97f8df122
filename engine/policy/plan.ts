import { canonical } from "../data.js";
import { ROOT } from "../ids.js";
import { didYouMean } from "../text.js";
import { cascade } from "./cascade.js";
import { type Change, type Edit, editOf, keyOf } from "./change.js";
import { checkConditions } from "./check-conditions.js";
import { checkHierarchy } from "./check-hierarchy.js";
import { checkReferences } from "./check-references.js";
import { Draft } from "./draft.js";
import type { Policy } from "./policy.js";

/** Works out all that a change does and all that is wrong with it, at the cost of what it touches. */
export function plan(policy: Policy, change: Change): Draft {
  const draft = new Draft(policy);
  const deleted: string[] = [];
  for (const edit of change) {
    if (draft.edits.has(keyOf(edit))) draft.refuse(edit, { path: [], atKey: true, message: "it is defined twice" });
    if (edit.section === "resources" && edit.cascade && canDelete(draft, edit)) deleted.push(edit.id);
    draft.set(edit);
  }
  const written = new Set(draft.edits.keys());
  const gone = cascade(draft, deleted);
  // What a deletion leaves in other items' expressions is no fault of this change, now or later.
  checkReferences(
    draft,
    (id, referrer) => !written.has(keyOf(referrer)) && (gone.has(id) || !policy.hierarchy.get(id)),
  );
  checkConditions(draft);
  checkHierarchy(draft);
  return draft;
}

function canDelete(draft: Draft, edit: Edit): boolean {
  if (edit.id === ROOT) draft.refuse(edit, { path: [], message: "root cannot be deleted" });
  else if (draft.base.hierarchy.get(edit.id)) return true;
  else
    draft.refuse(edit, {
      path: [],
      message: "there is no such resource",
      fix: didYouMean(edit.id, draft.ids("resources")),
    });
  return false;
}

/** The change that makes the policy hold these items and no others. Revocations stay. */
export function changeTo(policy: Policy, items: Change): Change {
  const wanted = new Set(items.map(keyOf));
  const differs = ({ section, id, definition }: Edit) => {
    const before = policy.catalog.get(section, id);
    return before === undefined || canonical(before) !== canonical(definition);
  };
  const unwanted = [...policy.catalog.edits()].filter(
    (edit) => edit.section !== "revocations" && !wanted.has(keyOf(edit)),
  );
  // Any expression may name a member of an external type, so losing one has them all checked again.
  const put = unwanted.some((edit) => edit.section === "external") ? items : items.filter(differs);
  return [...put, ...unwanted.map((edit) => editOf(edit, undefined))];
}
