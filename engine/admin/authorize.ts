import type { Edit } from "../policy/change.js";
import type { Draft } from "../policy/draft.js";
import { NOUNS } from "../policy/problem.js";
import { Bounds, type Surroundings } from "./bounds.js";
import { ResourceChecks } from "./check-resources.js";
import { checkRevocation } from "./check-revocations.js";
import { RuleChecks } from "./check-rules.js";
import type { Rights } from "./rights.js";

/**
 * Throws Forbidden unless the policy, as it is before a well-formed draft, lets the operator make these of its
 * edits. Those that follow from a deletion need the same rights as any other.
 */
export function authorize(rights: Rights, draft: Draft, edits: Iterable<Edit>, around: Surroundings): void {
  const bounds = new Bounds(rights, draft, around);
  const [resources, rules] = [new ResourceChecks(bounds), new RuleChecks(bounds)];
  for (const edit of edits) {
    if (edit.section === "resources") resources.check(edit);
    else if (edit.section === "rules") rules.check(edit);
    else if (edit.section === "revocations") checkRevocation(bounds, edit);
    else bounds.requireRoot(`${edit.definition === undefined ? "removing" : "writing"} any ${NOUNS[edit.section]}`);
  }
}
