import { lint } from "../../engine/lint/lint.js";
import type { Policy } from "../../engine/policy/policy.js";
import { type Diagnostic, inOrder } from "./diagnostic.js";
import type { PolicyFiles } from "./policy-files.js";

export function warningsOf(policy: Policy, files: PolicyFiles): Diagnostic[] {
  return inOrder([...files.diagnostics, ...lint(policy).map((problem) => files.diagnose(problem, "warning"))]);
}
