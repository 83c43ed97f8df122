import type { Expression } from "../conditions/expression.js";
import type { Resource } from "../hierarchy/resource.js";
import type { Standing } from "../hierarchy/standing.js";

export interface Scope {
  /** Whether it takes all of its members or any one. */
  readonly all: boolean;
  readonly members: readonly Resource[];
}

/** A rule or a guard. They are found and matched the same way. */
export interface Rule {
  readonly id: string;
  readonly effect: "allow" | "deny" | "guard";
  readonly actions: readonly string[];
  readonly subject: Scope;
  readonly resource: Scope;
  /** A rule's `when`, or a guard's `require`. */
  readonly condition: Expression | undefined;
  readonly fields: readonly string[] | undefined;
  readonly output: Expression | undefined;
}

export const SIDES = ["subject", "resource"] as const;
export type Side = (typeof SIDES)[number];

/** The distance of the scope's nearest matched member; undefined if the scope does not match. */
export function distanceOf(scope: Scope, standing: Standing): number | undefined {
  let nearest: number | undefined;
  for (const member of scope.members) {
    const distance = standing.distanceTo(member);
    if (distance === undefined) {
      if (scope.all) return undefined;
    } else if (nearest === undefined || distance < nearest) nearest = distance;
  }
  return nearest;
}

/** Whether the scope matches in some request, for one with this ancestry. */
export function mayMatch({ all, members }: Scope, ancestry: Standing): boolean {
  return members[all ? "every" : "some"]((member) => member.dynamicBelow || ancestry.distanceTo(member) !== undefined);
}

export function matchedMembers(scope: Scope, standing: Standing): Resource[] {
  return scope.members.filter((member) => standing.distanceTo(member) !== undefined);
}

export function isDynamic(scope: Scope): boolean {
  return scope.members.some((member) => member.dynamicBelow);
}

export function describeScope({ all, members }: Scope): string {
  const ids = members.map((member) => member.id).join(", ");
  return members.length === 1 ? ids : `${all ? "allOf" : "anyOf"} [${ids}]`;
}
