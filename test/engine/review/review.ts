import { plan } from "../../../engine/policy/plan.js";
import { freedBy } from "../../../engine/review/freed.js";
import { Readers } from "../../../engine/review/readers.js";
import { itemsOf } from "../../support/policies.js";

/** The draft of a change, and its concerns if it is valid. */
export function reviewOf(policy, edits) {
  const readers = new Readers();
  for (const edit of policy.catalog.edits()) readers.set(edit, policy.catalog.compiled);
  const draft = plan(policy, edits);
  return { draft, concerns: draft.problems.length > 0 ? undefined : freedBy(draft, readers) };
}

/** The edits that put the items of `patch`. A null deletes one, with all that needs it. */
export function editsOf({ settings: { external, ...settings } = {}, ...sections }) {
  return Object.entries({ settings, external, ...sections }).flatMap(([section, items]) =>
    Object.entries(items ?? {}).flatMap(([id, value]) =>
      value === null ? { section, id, cascade: true } : itemsOf({ [section]: { [id]: value } }),
    ),
  );
}
