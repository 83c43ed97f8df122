import { type Edit, editOf, itemOf, type ResourceDefinition } from "../../engine/policy/change.js";
import type { Policy } from "../../engine/policy/policy.js";
import type { Ledger } from "../changes/ledger.js";
import type { Entry, Owned } from "../store/store.js";

// A node needs invariants only for its grants, so it holds them only while some role is grantable. An agent that is
// too old to know invariants knows no such role either, and so meets them only in updates that it refuses anyway.

/** The latest version, for a node with no slice. */
export function snapshotOf(ledger: Ledger): Edit[] {
  const edits = ledger.snapshot();
  return ledger.policy.grantable.size > 0 ? edits : edits.filter(({ section }) => section !== "invariants");
}

/** Makes the delta for such a node from entries that end at the policy as it is now, which may move on meanwhile. */
export function deltaTo(policy: Policy): (entries: Entry[]) => Edit[] {
  const grantable = policy.grantable.size;
  const invariants = new Map(policy.catalog.table("invariants"));
  return (entries) => {
    const net = netOf(entries);
    const gained = net.reduce(
      (sum, { key, before, after }) => sum + countGrantable(key, after) - countGrantable(key, before),
      0,
    );
    const [had, has] = [grantable > gained, grantable > 0];
    const edits = net.map(({ key, after }) => editOf(itemOf(key), after?.definition));
    if (had && has) return edits;
    const others = edits.filter(({ section }) => section !== "invariants");
    if (!had && !has) return others;
    const edited = edits.filter(({ section }) => section === "invariants").map(({ id }) => id);
    const ids = [...new Set([...invariants.keys(), ...edited])];
    return [...others, ...ids.map((id) => editOf({ section: "invariants", id }, has ? invariants.get(id) : undefined))];
  };
}

/** One for each item. What came and went in between is left out: the agent may not even know its section. */
function netOf(entries: Entry[]): Entry[] {
  const net = new Map<string, Entry>();
  for (const entry of entries) net.set(entry.key, { ...entry, before: (net.get(entry.key) ?? entry).before });
  return [...net.values()].filter(({ before, after }) => before || after);
}

function countGrantable(key: string, owned: Owned | undefined): number {
  return itemOf(key).section === "resources" && (owned?.definition as ResourceDefinition | undefined)?.grants ? 1 : 0;
}
