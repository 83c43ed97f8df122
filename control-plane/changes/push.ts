import { canonical } from "../../engine/data.js";
import { itemOf, keyOf } from "../../engine/policy/change.js";
import { problemIn } from "../../engine/policy/problem.js";
import type { admin } from "../../proto/admin.js";
import type { Owned } from "../store/store.js";
import { readItem } from "./items.js";
import { isSamePart, partsOf, withParts } from "./parts.js";
import { Proposal, type State } from "./proposal.js";

/** Makes a source own these items and no others. What other sources made stays. */
export function proposePush(state: State, source: string, items: admin.Item.$Properties[]): Proposal {
  const proposal = new Proposal(state, source, "push");
  const written = new Map<string, Owned>();
  for (const item of items) {
    const edit = readItem(proposal, item);
    if (edit?.definition === undefined) continue;
    const key = keyOf(edit);
    if (written.has(key)) proposal.problems.push(problemIn(edit, { path: [], message: "it is defined twice" }));
    const pushed = { definition: edit.definition, source };
    const before = state.items.get(key);
    const merged = edit.section === "resources" ? withOthersParts(pushed, before) : pushed;
    written.set(key, pushed);
    // Files that merely repeat another source's item, as pulled ones do, do not take it over.
    proposal.wanted.set(key, before && canonical(before.definition) === canonical(merged.definition) ? before : merged);
  }
  for (const [key, item] of state.items) {
    if (item.source === source && !written.has(key) && itemOf(key).section !== "revocations")
      proposal.wanted.set(key, undefined);
  }
  proposal.dropEdgesToDeleted((id, partKey) => {
    const pushed = written.get(keyOf({ section: "resources", id }));
    return pushed !== undefined && partsOf(pushed).has(partKey);
  });
  return proposal;
}

function withOthersParts(pushed: Owned, before: Owned | undefined): Owned {
  const parts = partsOf(pushed);
  for (const [key, part] of before ? partsOf(before) : []) {
    if (part.source !== pushed.source && (!parts.has(key) || isSamePart(part, parts.get(key)))) parts.set(key, part);
  }
  return withParts(pushed, parts);
}
