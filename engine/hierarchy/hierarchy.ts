import { LRUCache } from "lru-cache";
import { ensure } from "../collections.js";
import { ROOT } from "../ids.js";
import { compareText } from "../text.js";
import { DynamicGroups } from "./dynamic-groups.js";
import { type Edge, Resource } from "./resource.js";
import { Standing } from "./standing.js";

// Counted in ancestors, at some 60 bytes each.
const CACHE_SIZE = 250_000;

/** The stored resources and their edges. Only a validated change may edit it. */
export class Hierarchy {
  readonly root = new Resource(ROOT);
  readonly dynamicGroups = new DynamicGroups();
  readonly #resources = new Map([[ROOT, this.root]]);
  readonly #ancestries = new LRUCache<Resource, Standing>({
    maxSize: CACHE_SIZE,
    sizeCalculation: (standing) => standing.distances.size,
  });

  get size(): number {
    return this.#resources.size;
  }

  get(id: string): Resource | undefined {
    return this.#resources.get(id);
  }

  all(): Iterable<Resource> {
    return this.#resources.values();
  }

  /** Its standing if every edge counted, which is its standing in any request unless that is `conditional`. */
  ancestry(resource: Resource): Standing {
    let standing = this.#ancestries.get(resource);
    if (!standing) {
      standing = Standing.overAllEdges(resource);
      this.#ancestries.set(resource, standing);
    }
    return standing;
  }

  /** The stored resource with this id, made if there is none. */
  add(id: string): Resource {
    return ensure(this.#resources, id, () => new Resource(id));
  }

  remove(resource: Resource): void {
    this.#ancestries.delete(resource);
    if (resource !== this.root) this.#resources.delete(resource.id);
  }

  setEdges(child: Resource, edges: Edge[]): void {
    for (const { parent } of child.edges) parent.children?.delete(child);
    child.edges = this.arrange(edges);
    for (const { parent } of child.edges) {
      parent.children ??= new Set();
      parent.children.add(child);
    }
  }

  /** Sorted, so that no answer depends on the order in which they were written, and without those to `root`. */
  arrange(edges: Edge[]): Edge[] {
    const key = (edge: Edge) => `${edge.kind} ${edge.when?.source} ${edge.until} ${edge.over?.id}`;
    return edges
      .filter((edge) => edge.parent !== this.root)
      .sort((a, b) => compareText(a.parent.id, b.parent.id) || compareText(key(a), key(b)));
  }

  /** Notes that the paths up from this resource changed. */
  moved(resource: Resource, depth: number): void {
    resource.depth = depth;
    this.#ancestries.delete(resource);
  }
}
