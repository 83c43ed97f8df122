import type { Policy } from "../policy/policy.js";
import type { Problem } from "../policy/problem.js";
import { quote } from "../text.js";
import { branchWarnings } from "./branches.js";
import { conditionWarnings } from "./conditions.js";
import { invariantWarnings } from "./invariants.js";

/** Warnings about a valid policy that is likely not to mean what its author thinks. */
export function lint(policy: Policy): Problem[] {
  return [
    ...conditionWarnings(policy),
    ...actionWarnings(policy),
    ...branchWarnings(policy),
    ...invariantWarnings(policy),
  ];
}

function actionWarnings(policy: Policy): Problem[] {
  return [...policy.rules.values()].flatMap(({ id, effect, actions }) =>
    actions
      .filter((action) => /\s/.test(action))
      .map((action) => ({
        section: effect === "guard" ? "guards" : "rules",
        id,
        path: [effect === "guard" ? "actions" : effect],
        message: `${quote(action)} is one action with a space in its name`,
        fix: "list several as [a, b]",
      })),
  );
}
