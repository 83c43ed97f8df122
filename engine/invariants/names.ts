import { closure } from "../collections.js";
import type { Mention } from "../conditions/cel/compiler.js";
import type { Expression } from "../conditions/expression.js";
import { ROOT } from "../ids.js";
import type { Draft } from "../policy/draft.js";
import type { Fault } from "../policy/problem.js";
import { invariantReferences } from "../policy/references.js";
import type { Invariant } from "./schema.js";

/** What a `require` mentions, itself or through named conditions. */
export function mentionsOf(draft: Draft, require: string): Mention[] {
  const held = ({ mentions }: Expression) =>
    mentions.flatMap(({ kind, name = "" }) => (kind === "conditions" && draft.condition(name)) || []);
  const expression = draft.compiled(require);
  return [...closure(expression ? [expression] : [], held)].flatMap((part) =>
    part.mentions.map((mention) => (part === expression ? mention : { ...mention, offset: 0 })),
  );
}

export interface Name extends Pick<Fault, "path" | "offset"> {
  id: string;
  /** The invariant hangs on who is under it. */
  isRole: boolean;
}

/** The resources that an invariant names, but for `root`. */
export function namesIn(draft: Draft, invariant: Invariant): Name[] {
  const names =
    "each" in invariant
      ? mentionsOf(draft, invariant.require).flatMap(({ kind, name, offset, via }) =>
          kind === "resources" && name !== undefined
            ? { id: name, path: ["require"], offset, isRole: via === "under" }
            : [],
        )
      : invariantReferences(invariant).map(({ id, path }) => ({ id, path, isRole: true }));
  return names.filter(({ id }) => id !== ROOT);
}
