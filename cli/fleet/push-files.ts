import type { Section } from "../../engine/policy/change.js";
import { inOrder, PolicyFilesError } from "../../platform/policy-files/diagnostic.js";
import type { PolicyFiles } from "../../platform/policy-files/policy-files.js";
import type { admin } from "../../proto/admin.js";

/** Throws a PolicyFilesError if the files' form is wrong. What they name is for the control plane to check: it may be another source's. */
export function pushOf(files: PolicyFiles): admin.Push.$Properties {
  const errors = files.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new PolicyFilesError(inOrder(errors));
  return {
    items: files.items.map(({ section, id, definition }) => ({ section, id, definition: JSON.stringify(definition) })),
  };
}

export function locateProblems(files: PolicyFiles, problems: admin.Problem.$Properties[]): PolicyFilesError {
  const diagnostics = problems.map(({ section, id, path, message, fix, offset }) =>
    files.diagnose(
      {
        section: section as Section,
        id: id ?? "",
        path: JSON.parse(path || "[]"),
        message: `${section}.${id}: ${message}`,
        fix: fix || undefined,
        offset: offset ?? undefined,
      },
      "error",
    ),
  );
  return new PolicyFilesError(inOrder(diagnostics));
}
