import { closure, ensure } from "../collections.js";
import { canonical } from "../data.js";
import {
  type Edit,
  type Item,
  itemOf,
  keyOf,
  membershipsOf,
  parentsOf,
  type ResourceDefinition,
} from "../policy/change.js";
import type { Draft } from "../policy/draft.js";
import { NOUNS } from "../policy/problem.js";

/**
 * The ways in which a valid change may free someone from a revocation, a deny or a guard, in sentences.
 * It goes by the policy's structure, so it does not see the effect of a changed attribute or of a new allow.
 */
export function freedBy(draft: Draft): string[] {
  const search = new Search(draft);
  return [...draft.edits.values()].flatMap((edit) => {
    const before = draft.base.catalog.get(edit.section, edit.id);
    return before === undefined || canonical(before) === canonical(edit.definition) ? [] : search.freedBy(edit);
  });
}

class Search {
  readonly #restraints = new Map<string, string[]>();

  constructor(private readonly draft: Draft) {}

  freedBy(edit: Edit): string[] {
    const { catalog, overrides, rules } = this.draft.base;
    const happens = edit.definition === undefined ? "is removed" : "changes";
    switch (edit.section) {
      case "rules":
      case "guards": {
        const name = this.#nameOf(edit);
        return name && !onlyGainsActions(catalog.get(edit.section, edit.id), edit.definition)
          ? [`${name} ${happens}`]
          : [];
      }
      case "resources":
        return edit.definition ? this.#freedByMove(edit.id, edit.definition) : [];
      case "external": {
        const lost = this.#lost(catalog.get("external", edit.id)?.partOf ?? [], edit.definition?.partOf ?? []);
        return edit.definition ? lost.map((restraint) => `members of the type ${edit.id} leave ${restraint}`) : [];
      }
      case "settings": {
        const loosens =
          edit.id === "overrides" &&
          overrides === "nested" &&
          [...rules.values()].some(({ effect }) => effect === "deny");
        return loosens ? ["overrides is no longer nested, so an allow from another branch can beat a deny"] : [];
      }
      case "revocations":
      case "elsewhere":
        return [];
      default:
        return this.#restingOn(edit).map(
          (restraint) => `the ${NOUNS[edit.section]} ${edit.id} ${happens}, and ${restraint} rests on it`,
        );
    }
  }

  #freedByMove(id: string, after: ResourceDefinition): string[] {
    const before = this.draft.base.catalog.get("resources", id) ?? {};
    // A conditional edge that stays does not make up for one that goes.
    const kept = new Set(membershipsOf(after).map(canonical));
    const lostAny =
      membershipsOf(before).some((entry) => !kept.has(canonical(entry))) ||
      !!before.partOf?.some((parent) => !after.partOf?.includes(parent));
    const left = this.#lost(parentsOf(before), this.#sureParents(id, lostAny)).map(
      (restraint) => `${id} leaves ${restraint}`,
    );
    const admitsFewer =
      (after.when !== undefined && after.when !== before.when) ||
      (before.members !== undefined && after.members !== before.members);
    if (!admitsFewer) return left;
    return [
      ...left,
      ...this.#atOrAbove([id]).map(
        (restraint) => `the condition on ${id} changes, and its members are under ${restraint}`,
      ),
    ];
  }

  /** Its parents after the change, but for those whose edge has a condition that it did not have before. */
  #sureParents(id: string, lostAny = false): string[] {
    const after = this.draft.get("resources", id) ?? {};
    const old = new Set(membershipsOf(this.draft.base.catalog.get("resources", id) ?? {}).map(canonical));
    const isPlain = (entry: ReturnType<typeof membershipsOf>[number]) =>
      !entry.when && !entry.until && !entry.over && !this.draft.get("resources", entry.id)?.when;
    const memberships = membershipsOf(after).filter(
      (entry) => isPlain(entry) || (!lostAny && old.has(canonical(entry))),
    );
    return [...(after.partOf ?? []), ...memberships.map((entry) => entry.id)];
  }

  #lost(before: string[], after: string[]): string[] {
    if (before.every((parent) => after.includes(parent))) return [];
    const kept = closure(after, (id) => this.#sureParents(id));
    return [...this.#above(before)].filter((id) => !kept.has(id)).flatMap((id) => this.#restraintsOn(id));
  }

  #above(ids: string[]): Set<string> {
    return closure(ids, (id) => parentsOf(this.draft.base.catalog.get("resources", id) ?? {}));
  }

  #atOrAbove(ids: string[]): string[] {
    return [...this.#above(ids)].flatMap((id) => this.#restraintsOn(id));
  }

  #restraintsOn(id: string): string[] {
    return ensure(this.#restraints, id, () => [
      ...(this.draft.base.revocations.has(id) ? [`the revocation of ${id}`] : []),
      ...this.#usersOf({ section: "resources", id }).flatMap((item) => this.#nameOf(item) ?? []),
    ]);
  }

  /** The restraints that use a shared definition, themselves or through the condition of an edge. */
  #restingOn(item: Item): string[] {
    const restraints = this.#usersOf(item).flatMap((user) =>
      user.section === "resources" ? this.#atOrAbove([user.id]) : (this.#nameOf(user) ?? []),
    );
    return [...new Set(restraints)];
  }

  /** What names an item, directly or through named conditions. */
  #usersOf(item: Item): Item[] {
    const start = keyOf(item);
    const next = (key: string) =>
      key === start || itemOf(key).section === "conditions"
        ? this.draft.base.catalog.referrersOf(itemOf(key)).map(keyOf)
        : [];
    return [...closure([start], next)].slice(1).map(itemOf);
  }

  /** Undefined unless it is a deny or a guard. */
  #nameOf(item: Item): string | undefined {
    const effect = this.draft.base.rules.get(keyOf(item))?.effect;
    return effect === "deny" || effect === "guard" ? `the ${effect} ${item.id}` : undefined;
  }
}

type Restraint = { deny?: string[] | undefined; actions?: string[] };

function onlyGainsActions(before: Restraint = {}, after: Restraint = {}): boolean {
  const rest = (restraint: Restraint) => canonical({ ...restraint, deny: undefined, actions: undefined });
  const actions = after.deny ?? after.actions ?? [];
  return (
    rest(before) === rest(after) && (before.deny ?? before.actions ?? []).every((action) => actions.includes(action))
  );
}
