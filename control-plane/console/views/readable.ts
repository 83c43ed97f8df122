import { LRUCache } from "lru-cache";
import type { Sight } from "../../../engine/admin/sight.js";
import type { Resource } from "../../../engine/hierarchy/resource.js";
import { forEach } from "../../../engine/steps.js";
import { Pacer } from "../../../platform/pacer.js";

/** Rights can also come with the time of day. */
const LIFE = 60_000;

/**
 * Where to look for what an operator may read. Finding that takes a check of every resource, so it is done once for a
 * version, and how long a search takes then says nothing about other tenants' names. Each find must be checked again.
 */
export class Readable {
  readonly #lists = new LRUCache<string, { version: number; list: Promise<Resource[]> }>({ max: 32, ttl: LIFE });

  async of(sight: Sight): Promise<Iterable<Resource>> {
    const { policy, subjects, isUnrestricted } = sight.rights;
    if (isUnrestricted) return policy.hierarchy.all();
    const key = JSON.stringify(subjects);
    const known = this.#lists.get(key);
    if (known?.version === policy.version) return known.list;
    const list = listOf(sight);
    this.#lists.set(key, { version: policy.version, list });
    return list;
  }
}

async function listOf(sight: Sight): Promise<Resource[]> {
  const [pacer, list] = [await Pacer.start(), [] as Resource[]];
  await pacer.run(forEach(sight.rights.policy.hierarchy.all(), (each) => sight.sees(each.id) && list.push(each)));
  return list;
}
