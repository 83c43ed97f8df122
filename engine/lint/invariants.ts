import { typeOf } from "../ids.js";
import type { Policy } from "../policy/policy.js";
import { type Fault, type Problem, problemIn } from "../policy/problem.js";
import { didYouMean, quote } from "../text.js";

/** Invariants that hold only because they look at less than their author expects. */
export function invariantWarnings(policy: Policy): Problem[] {
  const { catalog, undecided } = policy;
  if (catalog.table("invariants").size === 0) return [];
  const resources = catalog.table("resources");
  const types = new Set([...[...resources.keys()].map(typeOf), ...catalog.table("external").keys()]);
  const attributes = new Set([...resources.values()].flatMap(({ attr = {} }) => Object.keys(attr)));
  // A name that nothing has yet is no mistake unless it is close to one that something has.
  const slip = (key: string, name: string | undefined, known: Set<string>, what: string): Fault[] => {
    const fix = name !== undefined && !known.has(name) && didYouMean(name, known);
    return fix ? [{ path: [key], message: `no resource has the ${what} ${quote(name)}`, fix }] : [];
  };
  return [...catalog.table("invariants")].flatMap(([id, invariant]) => {
    const faults =
      "exclusive" in invariant
        ? slip("together", invariant.together, attributes, "attribute")
        : "each" in invariant
          ? slip("each", invariant.each, types, "type")
          : slip("of", invariant.of, types, "type");
    for (const [index, action] of ("exclusiveActions" in invariant ? invariant.exclusiveActions : []).entries()) {
      const named = [...policy.rules.values()].flatMap(({ actions }) => actions);
      const fix = !named.includes(action) && didYouMean(action, named);
      if (fix) faults.push({ path: ["exclusiveActions", index], message: `no rule names ${quote(action)}`, fix });
    }
    if ("exclusiveActions" in invariant && undecided === "allow") {
      const message = "with undecided: allow, these actions need no rule, and the invariant looks only at rules";
      faults.push({ path: ["exclusiveActions"], message, fix: "set undecided: deny" });
    }
    return faults.map((fault) => problemIn({ section: "invariants", id }, fault));
  });
}
