import type { TriedPass, TriedRule } from "../../answers.js";

export const SIDES = ["subject", "resource"] as const;
export type Side = (typeof SIDES)[number];

/** What a request lights up in the hierarchy. */
export interface Lights {
  /** The paths that each resource is on. */
  sides: Map<string, Side[]>;
  sidesOfEdge(child: string, parent: string): Side[];
  /** The rule that decided, at each of its scopes. */
  winners: Map<string, TriedRule>;
}

export function lightsOf(pass: TriedPass): Lights {
  const sides = new Map<string, Side[]>();
  for (const side of SIDES) for (const { id } of pass[side]) sides.set(id, [...(sides.get(id) ?? []), side]);
  const takes = (side: Side, child: string, parent: string) =>
    pass[side].some(({ id, edges }) => id === child && edges.some((edge) => edge.counts && edge.parent === parent));
  const decided = pass.rules.filter((rule) => rule.decided);
  return {
    sides,
    sidesOfEdge: (child, parent) => SIDES.filter((side) => takes(side, child, parent)),
    winners: new Map(decided.flatMap((rule) => [...rule.ends.subject, ...rule.ends.resource].map((id) => [id, rule]))),
  };
}
