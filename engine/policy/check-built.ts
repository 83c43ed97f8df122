import { closure } from "../collections.js";
import type { Resource } from "../hierarchy/resource.js";
import { ROOT } from "../ids.js";
import { LIMITS } from "../limits.js";
import { forEach, type Steps } from "../steps.js";
import type { Edit } from "./change.js";
import { checkConditionsAlone } from "./check-conditions.js";
import { checkHierarchy, checkPathsUp } from "./check-hierarchy.js";
import { checkReferences } from "./check-references.js";
import { Draft } from "./draft.js";
import type { Policy } from "./policy.js";
import { PolicyError } from "./problem.js";

// The checks of `plan`, for a policy that `Policy.build` has filled. They stop at the first problems.

const AT_A_TIME = 100;

/** Checks items that the policy already holds. */
export function* checkItems(policy: Policy, items: Iterable<Edit>, replay: boolean): Steps {
  let draft = new Draft(policy);
  const check = () => {
    checkReferences(draft, () => replay);
    checkConditionsAlone(draft);
    checkHierarchy(draft);
    if (draft.problems.length > 0) throw new PolicyError(draft.problems);
    draft = new Draft(policy);
  };
  for (const item of items) {
    draft.set(item);
    if (draft.edits.size < AT_A_TIME) continue;
    check();
    yield;
  }
  check();
}

/** Gives each resource its depth, and refuses an edge to nothing, a cycle or too deep a hierarchy. */
export function* layOutWhole(policy: Policy): Steps {
  const { hierarchy, catalog } = policy;
  const defined = catalog.table("resources");
  // An edge makes its parent, defined or not.
  if (hierarchy.size > defined.size + (defined.has(ROOT) ? 0 : 1)) yield* checkItems(policy, catalog.edits(), true);
  yield* forEach(hierarchy.all(), (resource) => {
    if (resource === hierarchy.root || settleDepth(resource, LIMITS.hierarchyDepth)) return;
    const draft = new Draft(policy);
    const above = [...closure([resource], (child) => child.parents())];
    checkPathsUp(draft, new Set(above.map(({ id }) => id)));
    throw new PolicyError(draft.problems);
  });
}

/** False if some path up from it is longer than `room`, as that round a cycle is. */
function settleDepth(resource: Resource, room: number): boolean {
  if (resource.depth > 0) return resource.depth <= room;
  if (room === 0) return false;
  let depth = 1;
  for (const { parent } of resource.edges) {
    if (!settleDepth(parent, room - 1)) return false;
    depth = Math.max(depth, parent.depth + 1);
  }
  resource.depth = depth;
  return true;
}
