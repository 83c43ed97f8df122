import { ensure } from "../collections.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Edge, Resource } from "../hierarchy/resource.js";
import { Standing } from "../hierarchy/standing.js";
import type { Granted, Held } from "./grant.js";

/** An ancestry with the grants on it as edges: those with no session or with this one, or without one all. */
export function withGrants(
  ancestry: Standing,
  hierarchy: Hierarchy,
  granted: Granted | undefined,
  session: string | undefined,
): Standing {
  if (!granted?.size || !holdsAny(ancestry, granted)) return ancestry;
  const toEdge = (child: Resource, held: Held): Edge[] => {
    const { grant, until } = held;
    const parent = hierarchy.get(grant.role);
    if (!parent || (session !== undefined && grant.session !== "" && grant.session !== session)) return [];
    const over = grant.over === "" ? undefined : (hierarchy.get(grant.over) ?? new Resource(grant.over));
    return [{ child, parent, kind: "grant", until, over, held }];
  };
  const edges = new Map<Resource, readonly Edge[]>();
  return Standing.overAllEdges(ancestry.start, (child) =>
    ensure(edges, child, () => [...child.edges, ...granted.heldBy(child.id).flatMap((held) => toEdge(child, held))]),
  );
}

function holdsAny(ancestry: Standing, granted: Granted): boolean {
  for (const { id } of ancestry.distances.keys()) if (granted.heldBy(id).length > 0) return true;
  return false;
}
