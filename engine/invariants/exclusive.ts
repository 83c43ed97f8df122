import { canonical, toData } from "../data.js";
import type { ResourceDefinition } from "../policy/change.js";
import { quote } from "../text.js";
import { type Breach, describeRoute, describeWitness, grantsOn, listed, type Route, routeOf } from "./breach.js";
import type { Graph } from "./graph.js";
import type { Filing } from "./lookup.js";
import type { Forms } from "./schema.js";

export function* breachesOfExclusive(
  graph: Graph,
  { exclusive, atMost = 1, together }: Forms["exclusive"],
  suspects: Iterable<string>,
): Generator<Breach> {
  const filing = together === undefined ? undefined : byValueOf(together);
  const seen = new Set<string>();
  for (const id of suspects) {
    const [value] = filing?.keysOf(graph.draft.get("resources", id) ?? {}) ?? [];
    if (value !== undefined && seen.has(value)) continue;
    if (value !== undefined) seen.add(value);
    const kin = filing && value !== undefined ? graph.find(filing, value).map(([other]) => other) : [id];
    const reaches = kin.map((other) => ({ other, reach: graph.above(other) }));
    const held = exclusive.filter((role) => reaches.some(({ reach }) => reach.has(role)));
    if (held.length <= atMost) continue;
    const routes = held.flatMap((role) =>
      firmest(reaches.flatMap(({ other, reach }) => (reach.has(role) ? routeOf(graph, other, role) : []))),
    );
    const witnesses = [...new Set(routes.map(({ start }) => describeWitness(start)))];
    const who =
      witnesses.length > 1
        ? `${witnesses.join(" and ")}, who have the same ${quote(together ?? "")}, are`
        : `${witnesses[0]} is`;
    yield {
      why: `${who} under ${held.length} of those that it keeps apart, and the most is ${atMost}: ${listed(routes.map(describeRoute))}`,
      grants: grantsOn(routes.flatMap(({ links }) => links)),
    };
  }
}

function firmest(routes: Route[]): Route[] {
  const stored = routes.filter(({ links }) => grantsOn(links).length === 0);
  return [...stored, ...routes].slice(0, 1);
}

function byValueOf(name: string): Filing<"resources"> {
  const keysOf = ({ attr = {} }: ResourceDefinition) => {
    // As conditions read it, so that two spellings of an accent are one value.
    const value = Object.hasOwn(attr, name) ? toData(attr[name]) : null;
    return value === null ? [] : [canonical(value)];
  };
  return { name: `attribute ${name}`, section: "resources", keysOf };
}
