import type { Policy } from "../policy/policy.js";
import type { Problem } from "../policy/problem.js";
import { branchWarnings } from "./branches.js";
import { conditionWarnings } from "./conditions.js";

/** Warnings about a valid policy that is likely not to mean what its author thinks. */
export function lint(policy: Policy): Problem[] {
  return [...conditionWarnings(policy), ...branchWarnings(policy)];
}
