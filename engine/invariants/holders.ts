import { ensure } from "../collections.js";
import { typeOf } from "../ids.js";
import { type Breach, describeRoute, grantsOn, listed, MOST_SHOWN, newestFirst, routeOf } from "./breach.js";
import type { Headcount } from "./cache.js";
import { anyUnstored, type Follows, type Graph, isAnyUnstored, STORED, SURE } from "./graph.js";
import { countedType, type Forms } from "./schema.js";

type Holders = Forms["holders"];

function isCounted(invariant: Holders, id: string): boolean {
  return id !== invariant.holders && typeOf(id) === countedType(invariant) && !isAnyUnstored(id);
}

/** All that count against `atMost`. */
export function holdersOf(graph: Graph, invariant: Holders): string[] {
  return [...graph.below([invariant.holders])].filter((id) => isCounted(invariant, id));
}

export function headcountAmong(graph: Graph, invariant: Holders, ids: Iterable<string>): Headcount {
  const stored = [...ids].filter((id) => isCounted(invariant, id) && graph.isStored(id));
  const countOver = (follows: Follows) => stored.filter((id) => graph.isUnder(id, invariant.holders, follows)).length;
  return { sure: countOver(SURE), possible: countOver(STORED) };
}

/** That of a policy as it stands, so the graph's draft must have no edits. */
export function keptHeadcount(graph: Graph, id: string, invariant: Holders): Headcount {
  return ensure(graph.draft.base.invariantCache.headcounts, id, () =>
    headcountAmong(graph, invariant, holdersOf(graph, invariant)),
  );
}

/** `left` are those that may have been under it before the change. */
export function breachesOfAtLeast(graph: Graph, invariant: Holders, { sure }: Headcount, left: string[]): Breach[] {
  const { holders: role, atLeast = 0 } = invariant;
  if (sure >= atLeast) return [];
  const lost = left.filter((id) => isCounted(invariant, id) && !graph.isUnder(id, role));
  const lapsing = holdersOf(graph, invariant).filter((id) => !graph.isUnder(id, role, SURE));
  const notes = [
    ...lost.map((id) => `${id} no longer is`),
    ...lapsing.map((id) => `${describeRoute(routeOf(graph, id, role))} can lapse`),
  ];
  const why = `${describeCount(invariant, sure)} for good, and the least is ${atLeast}`;
  return [{ why: notes.length > 0 ? `${why}: ${listed(notes)}` : why, grants: [] }];
}

/** The `suspects` are named first. */
export function breachesOfAtMost(
  graph: Graph,
  invariant: Holders,
  headcount: () => Headcount,
  suspects: Iterable<string>,
): Breach[] {
  const { holders: role, atMost } = invariant;
  if (atMost === undefined) return [];
  const anyone = anyUnstored(countedType(invariant));
  if (graph.has(anyone) && graph.isUnder(anyone, role)) {
    const route = routeOf(graph, anyone, role);
    const why = `there is no telling how many are under ${role}, and the most is ${atMost}: ${describeRoute(route)}`;
    return [{ why, grants: grantsOn(route.links) }];
  }
  const grants = graph.grants((granted) => graph.isUnder(granted, role));
  const granted = [...graph.below(grants.map(({ holder }) => holder))].filter(
    (id) => isCounted(invariant, id) && !graph.isUnder(id, role, STORED),
  );
  const count = headcount().possible + granted.length;
  if (count <= atMost) return [];
  const newcomers = [...suspects].filter((id) => isCounted(invariant, id));
  const shown = [...new Set([...newcomers, ...holdersOf(graph, invariant)])].slice(0, MOST_SHOWN);
  const routes = shown.map((id) => describeRoute(routeOf(graph, id, role)));
  return [
    {
      why: `${describeCount(invariant, count)}, and the most is ${atMost}: ${listed(routes, count)}`,
      grants: newestFirst(granted.flatMap((id) => grantsOn(routeOf(graph, id, role).links).slice(0, 1))),
      excess: count - atMost,
    },
  ];
}

function describeCount(invariant: Holders, count: number): string {
  return `${count} of the type ${countedType(invariant)} ${count === 1 ? "is" : "are"} under ${invariant.holders}`;
}
