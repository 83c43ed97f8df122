import { isMadeAtRunTime, itemOf } from "../../engine/policy/change.js";
import type { Entry } from "../store/store.js";
import { Proposal, type State } from "./proposal.js";

/** Undoes these entries, oldest first, but for what they did to revocations and grants. */
export function proposeRollback(state: State, source: string, entries: Entry[]): Proposal {
  const proposal = new Proposal(state, source, "rollback");
  for (const { key, before } of entries) {
    if (!proposal.wanted.has(key) && !isMadeAtRunTime(itemOf(key).section)) proposal.wanted.set(key, before);
  }
  return proposal;
}
