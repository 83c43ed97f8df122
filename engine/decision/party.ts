import { ensure } from "../collections.js";
import type { DataMap } from "../data.js";
import type { Edge, Resource } from "../hierarchy/resource.js";
import { edgesUp, Standing } from "../hierarchy/standing.js";
import { ROOT } from "../ids.js";
import { byId } from "../text.js";
import type { Requested } from "./request.js";

const NONE: readonly string[] = [];

/** What a walk up the hierarchy is looking for. */
export interface Targets {
  has(resource: Resource): boolean;
  /** Those of them that may have a dynamic group below. */
  readonly dynamic: Iterable<Resource>;
}

export function targetsOf(resources: Iterable<Resource>): Targets {
  const set = new Set(resources);
  return { has: (resource) => set.has(resource), dynamic: set };
}

/** A resource in one pass over a request: its subject, its resource, or a stored one that a condition asks about. */
export class Party {
  readonly resource: Resource;
  #attr: DataMap | undefined;
  #dynamicEdges: Map<Resource, Edge> | undefined;

  constructor(
    readonly ancestry: Standing,
    /** Set for the request's subject and resource. Only they join dynamic groups. */
    readonly requested?: Requested,
    readonly hidden = NONE,
  ) {
    this.resource = ancestry.start;
  }

  get attr(): DataMap {
    this.#attr ??= this.#mergeAttributes();
    return this.#attr;
  }

  #mergeAttributes(): DataMap {
    const { resource, requested, hidden } = this;
    if (!requested?.attr.size && hidden.length === 0) return resource.attr;
    const merged = new Map(resource.attr);
    for (const [name, value] of requested?.attr ?? []) if (!resource.declares(name)) merged.set(name, value);
    for (const name of hidden) merged.delete(name);
    return merged;
  }

  /**
   * The edges on its paths up to any target. `mayCount` is asked only about edges that lead to one, and never
   * about those behind an edge that it turned down.
   */
  edgesTo(targets: Targets, mayCount: (edge: Edge) => boolean): Edge[] {
    const { edgesOf } = this.ancestry;
    const first = [...edgesOf(this.resource), ...this.#edgesToDynamicGroups(targets)];
    const leading = new Set(edgesUp(this.resource, first, targets.has, undefined, edgesOf));
    return edgesUp(this.resource, first, targets.has, (edge) => leading.has(edge) && mayCount(edge), edgesOf);
  }

  #edgesToDynamicGroups(targets: Targets): Edge[] {
    if (!this.requested || this.resource.id === ROOT) return [];
    const groups = new Set<Resource>();
    for (const target of targets.dynamic) for (const group of target.dynamicBelow ?? []) groups.add(group);
    this.#dynamicEdges ??= new Map();
    const edges = this.#dynamicEdges;
    const child = this.resource;
    return [...groups].sort(byId).map((parent) => ensure(edges, parent, () => ({ child, parent, kind: "members" })));
  }

  /** Where it stands over these edges. With `active`, it keeps only those ancestors and its `partOf` parents. */
  standingOver(edges: readonly Edge[], active: ReadonlySet<string> | undefined): Standing {
    const child = this.resource;
    const full = new Standing(child, edges);
    if (!active) return full;
    const chosen = [...full.distances.keys()].filter((parent) => parent !== child && active.has(parent.id));
    const kept = edges.filter((edge) => edge.child !== child || edge.kind === "partOf");
    return new Standing(child, [...chosen.map((parent): Edge => ({ child, parent, kind: "memberOf" })), ...kept]);
  }
}
