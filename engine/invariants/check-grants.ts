import type { Doubt } from "../decision/reply.js";
import { type Grant, type Granted, isOfFleet, rankOf } from "../grants/grant.js";
import { Draft } from "../policy/draft.js";
import type { Policy } from "../policy/policy.js";
import { compareText } from "../text.js";
import type { Breach } from "./breach.js";
import { breachesOf } from "./breaches.js";
import { Changed } from "./changed.js";
import { Graph } from "./graph.js";
import { keptHeadcount } from "./holders.js";
import { Suspects } from "./suspects.js";

function breachesByInvariant(
  policy: Policy,
  changed: Changed,
  live: Granted,
  asked?: Grant,
): [string, Iterable<Breach>][] {
  if (policy.catalog.table("invariants").size === 0) return [];
  const graph = new Graph(new Draft(policy), live, asked);
  return [...new Suspects(graph, changed).cases()].map(([id, found]) => [
    id,
    breachesOf(graph, found, (invariant) => keptHeadcount(graph, id, invariant)),
  ]);
}

/** The invariants that one more grant would break, sorted, each with a witness. */
export function brokenByGrant(policy: Policy, live: Granted, grant: Grant): Doubt[] {
  const changed = new Changed();
  changed.moved.add(grant.holder);
  return breachesByInvariant(policy, changed, live, grant)
    .flatMap(([id, [breach]]) => (breach ? { in: id, why: breach.why } : []))
    .sort((a, b) => compareText(a.in, b.in));
}

/**
 * A node's own grants that have come to break an invariant, each with the cause of its end. Of grants that break one
 * only together, it is the newest. Ending them may leave more, so ask until there are none.
 */
export function grantsInBreach(policy: Policy, live: Granted, changed: Changed): Map<Grant, string> {
  const breaches = breachesByInvariant(policy, changed, live).flatMap(([id, found]) =>
    [...found].flatMap(({ why, grants, excess = 1 }) => {
      const own = grants.filter((grant) => !isOfFleet(grant));
      const cause = `it breaks the invariant ${id}: ${why}`;
      return own[0] ? { own, excess, cause, rank: rankOf(own[0]) } : [];
    }),
  );
  const ending = new Map<Grant, string>();
  // The end of an older grant may spare a newer one.
  for (const { own, excess, cause } of breaches.sort((a, b) => a.rank - b.rank)) {
    if (!own.some((grant) => ending.has(grant))) for (const grant of own.slice(0, excess)) ending.set(grant, cause);
  }
  return ending;
}
