import type { Policy } from "../policy/policy.js";
import { ANY_ACTION } from "../rules/actions.js";
import { sortedSet } from "../text.js";

/**
 * The actions that a policy names, sorted. Asked as an action, a pattern such as `node.*` is a name like any other,
 * so it stands for all below it that have no name of their own.
 */
export function namedActions({ rules, histories, undecided }: Policy): string[] {
  const names = new Set(histories.all().flatMap(({ actions, release }) => [...actions, ...release]));
  for (const { actions } of rules.values()) for (const action of actions) names.add(action);
  if (undecided === "allow") names.add(ANY_ACTION);
  return sortedSet(names);
}
