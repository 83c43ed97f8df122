import { closure } from "../collections.js";
import { ROOT, typeOf } from "../ids.js";
import {
  type EditOf,
  keyOf,
  type Membership,
  membershipsOf,
  parentsOf,
  type ResourceDefinition,
} from "../policy/change.js";
import type { Draft } from "../policy/draft.js";
import { endOf } from "../policy/revocations.js";
import { overlap } from "../rules/actions.js";
import { type Rule, SIDES } from "../rules/rule.js";
import { nameOf, type Restraints } from "./restraints.js";

// An identity provider may list these among an external subject's parents, so they have members that nobody stored.
export const GROUP_TYPES = ["group", "role"];

/** Finds what a change to the hierarchy may free someone from. */
export class Moves {
  readonly #hasExternals: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly restraints: Restraints,
  ) {
    this.#hasExternals = !draft.ids("external").next().done;
  }

  freedBy({ id, definition: after }: EditOf<"resources">): string[] {
    const { catalog } = this.draft.base;
    const before = catalog.get("resources", id);
    if (!after) return before ? this.#freedByDeleting(id, before) : [];
    if (!before) {
      const external = catalog.get("external", typeOf(id));
      return this.left(external?.partOf ?? [], [id]).map((restraint) => `once stored, ${id} leaves ${restraint}`);
    }
    const [old, next] = [edgesOf(before), edgesOf(after)];
    const lost = old.filter((edge) => !next.some((other) => covers(other, edge))).map((edge) => edge.id);
    const gained = next.filter((edge) => !old.some((other) => covers(other, edge))).map((edge) => edge.id);
    // Where a condition is rewritten, an edge may come to count as well as cease to.
    const rewritten = lost.filter((parent) => gained.includes(parent) && !this.#surelyAbove([id]).has(parent));
    const admitsOthers =
      (after.when !== undefined && after.when !== before.when) ||
      (before.members !== undefined && after.members !== before.members);
    return [
      ...[...this.left(lost, [id]), ...rewritten.flatMap((parent) => this.restraints.onMembersOf(parent))].map(
        (restraint) => `${id} leaves ${restraint}`,
      ),
      ...(admitsOthers ? this.restraints.onMembersOf(id) : []).map(
        (restraint) => `the condition on ${id} changes, and ${restraint} rests on it`,
      ),
      ...this.#outranked(id, [...lost, ...gained]),
    ];
  }

  /** The restraints above parents that are `lost`, unless they are sure to be above what is `kept` too. */
  left(lost: string[], kept: string[]): string[] {
    if (lost.length === 0) return [];
    const above = this.#surelyAbove(kept);
    return this.restraints.above(lost).flatMap((id) => (above.has(id) ? [] : this.restraints.onLeaving(id)));
  }

  #freedByDeleting(id: string, before: ResourceDefinition): string[] {
    const { draft } = this;
    const external = draft.get("external", typeOf(id));
    const mayBeListed = GROUP_TYPES.includes(typeOf(id)) && this.#hasExternals;
    // A revocation outlives what it names, for that id and for those who list it.
    const outlives = (restraint: string) => before.members === undefined && restraint === `the revocation of ${id}`;
    const say = (found: string[], who: string) =>
      found.flatMap((restraint) => (outlives(restraint) ? [] : `${id} is deleted, and ${who} ${restraint}`));
    if (id === ROOT) return [];
    if (before.members !== undefined || mayBeListed) return say(this.left([id], []), "its members leave");
    return external ? say(this.left([id], external.partOf ?? []), "as an external one it leaves") : [];
  }

  /** With `overrides: nearest`, the lengths of paths settle whether an allow beats a deny in another branch. */
  #outranked(id: string, parents: string[]): string[] {
    const { draft } = this;
    const { hierarchy } = draft.base;
    const moved = hierarchy.get(id);
    if (parents.length === 0 || !moved || draft.get("settings", "overrides") === "nested") return [];
    const stillAbove = (ids: Iterable<string>) => closure(ids, (each) => parentsOf(draft.get("resources", each) ?? {}));
    const below = closure([moved], (resource) => resource.children ?? []);
    const starts = [...below, ...hierarchy.dynamicGroups.all()].map((resource) => resource.id);
    const [held, around] = [new Set(this.restraints.above(starts)), stillAbove(starts)];
    const shifted = stillAbove(parents);
    const isApart = (a: string, b: string) => !this.#surelyAbove([a]).has(b) && !this.#surelyAbove([b]).has(a);
    return SIDES.flatMap((side) => {
      const scoped = (ids: string[], effect: Rule["effect"]) =>
        ids.flatMap((scope) =>
          draft.base.catalog.referrersOf({ section: "resources", id: scope }).flatMap((item) => {
            const rule = draft.base.rules.get(keyOf(item));
            return rule?.effect === effect && rule[side].members.some((member) => member.id === scope)
              ? { scope, rule }
              : [];
          }),
        );
      const denies = scoped(
        [...around].filter((scope) => held.has(scope)),
        "deny",
      );
      const allows = denies.length > 0 ? scoped([...around], "allow") : [];
      return denies.flatMap((deny) => {
        if (!this.restraints.counts(deny.rule)) return [];
        const allow = allows.find(
          ({ scope, rule }) =>
            (shifted.has(scope) || shifted.has(deny.scope)) &&
            rule.actions.some((allowed) => deny.rule.actions.some((denied) => overlap(allowed, denied))) &&
            isApart(scope, deny.scope),
        );
        return allow ? `${id} moves, and ${nameOf(allow.rule)} from another branch may beat ${nameOf(deny.rule)}` : [];
      });
    });
  }

  /** These, and what they are under after the change whatever the request. */
  #surelyAbove(ids: string[]): Set<string> {
    const { draft } = this;
    const isPlain = ({ id, when, until, over }: Membership) =>
      !when && !until && !over && !draft.get("resources", id)?.when;
    return closure([ROOT, ...ids], (id) => {
      const resource = draft.get("resources", id) ?? {};
      return [...(resource.partOf ?? []), ...membershipsOf(resource).flatMap((edge) => (isPlain(edge) ? edge.id : []))];
    });
  }
}

type Edge = Membership & { isPart?: boolean };

export function edgesOf(resource: ResourceDefinition): Edge[] {
  return [...(resource.partOf ?? []).map((id) => ({ id, isPart: true })), ...membershipsOf(resource)];
}

/** Whether one edge counts whenever another does. */
function covers(wide: Edge, narrow: Edge): boolean {
  return (
    wide.id === narrow.id &&
    (!!wide.isPart || !narrow.isPart) &&
    (wide.when ?? narrow.when) === narrow.when &&
    (wide.over ?? narrow.over) === narrow.over &&
    endOf(wide.until) >= endOf(narrow.until)
  );
}
