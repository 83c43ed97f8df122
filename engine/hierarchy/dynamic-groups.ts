import { closure, ensure } from "../collections.js";
import type { Resource } from "./resource.js";

/** Keeps each resource's `dynamicBelow` true, so that a request tests only the dynamic groups that can matter. */
export class DynamicGroups {
  readonly #above = new Map<Resource, Set<Resource>>();
  #byAttribute: Map<string, Resource[]> | undefined;

  get size(): number {
    return this.#above.size;
  }

  all(): Iterable<Resource> {
    return this.#above.keys();
  }

  /** The resources at or above a dynamic group that store this attribute. */
  holding(name: string): readonly Resource[] {
    if (!this.#byAttribute) {
      const index = new Map<string, Resource[]>();
      for (const resource of closure(this.all(), (child) => child.parents())) {
        for (const attribute of resource.attr.keys()) ensure(index, attribute, () => []).push(resource);
      }
      this.#byAttribute = index;
    }
    return this.#byAttribute.get(name) ?? [];
  }

  /** Takes in resources that changed or moved. Returns those that gained a first dynamic group, or lost the last. */
  update(changed: Iterable<Resource>): Resource[] {
    const hadAny = new Map<Resource, boolean>();
    for (const group of changed) {
      if (group.dynamicBelow || group.members) this.#byAttribute = undefined;
      if (!group.members && !this.#above.has(group)) continue;
      for (const resource of this.#above.get(group) ?? []) {
        ensure(hadAny, resource, () => true);
        resource.dynamicBelow?.delete(group);
        if (resource.dynamicBelow?.size === 0) resource.dynamicBelow = undefined;
      }
      this.#above.delete(group);
      if (!group.members) continue;
      const above = closure([group], (child) => child.parents());
      this.#above.set(group, above);
      for (const resource of above) {
        ensure(hadAny, resource, () => resource.dynamicBelow !== undefined);
        resource.dynamicBelow ??= new Set();
        resource.dynamicBelow.add(group);
      }
    }
    return [...hadAny].filter(([resource, had]) => had !== !!resource.dynamicBelow).map(([resource]) => resource);
  }
}
