import { closure } from "../../engine/collections.js";
import { itemOf, keyOf } from "../../engine/policy/change.js";
import type { Ledger } from "../changes/ledger.js";
import type { Version } from "../store/store.js";

/** The oldest policy on which some revocations stop all whom they should, for an agent without and with a slice. */
export interface Footing {
  whole: number;
  sliced: number;
}

/**
 * An agent takes revocations ahead of its policy, but revoking a group does not stop a member whom it has yet to hear
 * of. Undefined if only the version itself will do.
 */
export function footingOf({ version, onlyRevokes, counts }: Version, ledger: Ledger): Footing | undefined {
  if (!onlyRevokes) return undefined;
  const made = ledger.revocationsAfter(version - 1).filter((revocation) => revocation.version === version);
  // One that has been lifted since is no longer sent ahead.
  if (made.length < counts.added) return undefined;
  const { hierarchy, catalog } = ledger.policy;
  const changedIn = (id: string) => ledger.items.get(keyOf({ section: "resources", id }))?.version ?? 0;
  const revoked = made.flatMap(({ id }) => hierarchy.get(id) ?? []);
  let whole = 0;
  if (revoked.some((resource) => resource.dynamicBelow)) {
    // Anything may bear on who is in a dynamic group.
    for (const [key, item] of ledger.items)
      if (itemOf(key).section !== "revocations") whole = Math.max(whole, item.version);
  } else {
    const members = revoked.flatMap((resource) => [...(resource.children ?? [])]);
    for (const { id } of closure(members, (resource) => resource.children ?? []))
      whole = Math.max(whole, changedIn(id));
  }
  // A slice gets digests, and cannot match one to an id that it knows only from requests about external subjects.
  const mustBeStored = catalog.table("external").size > 0 ? revoked : [];
  return { whole, sliced: mustBeStored.reduce((latest, { id }) => Math.max(latest, changedIn(id)), whole) };
}
