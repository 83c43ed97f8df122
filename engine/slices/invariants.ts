import { ensure } from "../collections.js";
import { Graph } from "../invariants/graph.js";
import { holdersOf } from "../invariants/holders.js";
import type { Invariant } from "../invariants/schema.js";
import { Draft } from "../policy/draft.js";
import type { Policy } from "../policy/policy.js";

/** Restates one version's invariants for its slices, so that they name nothing outside. A node needs them only for its grants. */
export class InvariantSlicer {
  readonly #graph: Graph;
  readonly #holders = new Map<string, string[]>();

  constructor(policy: Policy) {
    this.#graph = new Graph(new Draft(policy));
  }

  /** Undefined if no grant in the slice can break it. `sees` says whether the node can tell where something stands. */
  cut(id: string, invariant: Invariant, sees: (id: string) => boolean): Invariant | undefined {
    if ("each" in invariant) return invariant;
    if ("exclusiveActions" in invariant) return { ...invariant, except: (invariant.except ?? []).filter(sees) };
    if ("exclusive" in invariant) {
      const exclusive = invariant.exclusive.filter(sees);
      return exclusive.length > (invariant.atMost ?? 1) ? { ...invariant, exclusive } : undefined;
    }
    const { holders, atMost, of } = invariant;
    if (atMost === undefined || !sees(holders)) return undefined;
    // The places that are taken outside the slice are not free inside it.
    const outside = ensure(this.#holders, id, () => holdersOf(this.#graph, invariant)).filter((each) => !sees(each));
    return { holders, atMost: Math.max(0, atMost - outside.length), ...(of && { of }) };
  }
}
