import type { Breach } from "./breach.js";
import type { Headcount } from "./cache.js";
import { breachesOfEach } from "./each.js";
import { breachesOfExclusive } from "./exclusive.js";
import { breachesOfExclusiveActions } from "./exclusive-actions.js";
import type { Graph } from "./graph.js";
import { breachesOfAtMost } from "./holders.js";
import type { Forms } from "./schema.js";
import type { Case } from "./suspects.js";

/** All that a grant can break as well as a change, which is everything but an `atLeast`. */
export function breachesOf(
  graph: Graph,
  { invariant, suspects }: Case,
  headcount: (invariant: Forms["holders"]) => Headcount,
): Iterable<Breach> {
  if ("exclusive" in invariant) return breachesOfExclusive(graph, invariant, suspects);
  if ("exclusiveActions" in invariant) return breachesOfExclusiveActions(graph, invariant, suspects);
  if ("each" in invariant) return breachesOfEach(graph, invariant, suspects);
  return breachesOfAtMost(graph, invariant, () => headcount(invariant), suspects);
}
