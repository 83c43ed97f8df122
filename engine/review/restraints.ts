import { closure, ensure } from "../collections.js";
import { type Item, keyOf, membershipsOf } from "../policy/change.js";
import type { Policy } from "../policy/policy.js";
import { type Rule, SIDES } from "../rules/rule.js";
import { isAbout, type Readers, type Topic } from "./readers.js";
import { signsOfUnder } from "./signs.js";

/** Names the revocations, denies and guards whose hold on someone rests on a part of the policy. */
export class Restraints {
  readonly #onLeaving = new Map<string, string[]>();

  constructor(
    private readonly policy: Policy,
    private readonly readers: Readers,
    /** Leaves out the others. */
    private readonly heeds: (item: Item) => boolean = () => true,
  ) {}

  counts({ id, effect }: Rule): boolean {
    return this.heeds({ section: effect === "guard" ? "guards" : "rules", id });
  }

  /** Those that may let go of whoever is no longer under this resource. */
  onLeaving(id: string): string[] {
    return ensure(this.#onLeaving, id, () => {
      const topics = this.#topicsOf(id);
      const next = topics.flatMap((topic) => this.#changedBy(topic));
      return [
        ...topics.flatMap((topic) => this.#reading(topic, true)),
        ...this.restingOn(next),
        ...this.nestedBeside(id),
      ];
    });
  }

  /**
   * With `overrides: nested`, an allow can be inside a deny whose scope matches just the same members. These are
   * the denies that may come to, once this member of an allow's `anyOf` matches for both or for neither.
   */
  nestedBeside(id: string): string[] {
    if (this.policy.overrides !== "nested") return [];
    const rulesOn = (name: string) =>
      this.#usersOf({ kind: "resources", name }).flatMap((item) => this.policy.rules.get(keyOf(item)) ?? []);
    return SIDES.flatMap((side) =>
      rulesOn(id)
        .filter((allow) => allow.effect === "allow" && allow[side].members.some((member) => member.id === id))
        .flatMap((allow) => allow[side].members.filter((other) => other.id !== id))
        .flatMap((other) =>
          rulesOn(other.id).filter((deny) => deny.effect === "deny" && deny[side].members.includes(other)),
        )
        .filter((deny) => this.counts(deny))
        .map(nameOf),
    );
  }

  /** Those that may let go when it is no longer the same who is in this resource. */
  onMembersOf(id: string): string[] {
    return this.restingOn(this.#membershipIn(id));
  }

  /** Those that read any of these, themselves or through named conditions and the conditions of edges. */
  restingOn(topics: Topic[]): string[] {
    const toKey = ({ kind, name }: Topic) => JSON.stringify({ kind, name });
    const all = closure(topics.map(toKey), (key) => this.#changedBy(JSON.parse(key)).map(toKey));
    return [...new Set([...all].flatMap((key) => this.#reading(JSON.parse(key), false)))];
  }

  /** The ids of these resources and of all above them, over any edge. */
  above(ids: string[]): string[] {
    const starts = ids.flatMap((id) => this.policy.hierarchy.get(id) ?? []);
    return [...closure(starts, (resource) => resource.parents())].map(({ id }) => id);
  }

  #topicsOf(id: string): Topic[] {
    const attributes = [...(this.policy.hierarchy.get(id)?.attr.keys() ?? [])];
    return [{ kind: "resources", name: id }, ...attributes.map((name): Topic => ({ kind: "attribute", name }))];
  }

  #membershipIn(id: string): Topic[] {
    return this.above([id]).flatMap((above) => this.#topicsOf(above));
  }

  #usersOf(topic: Topic): Item[] {
    const { kind, name } = topic;
    const named = kind === "attribute" ? [] : this.policy.catalog.referrersOf({ section: kind, id: name });
    return [...named, ...this.readers.of(topic)];
  }

  /** The named conditions, histories and memberships that may change along with a topic. */
  #changedBy(topic: Topic): Topic[] {
    const { catalog } = this.policy;
    const reads = (source: string | undefined) =>
      catalog.compiled(source)?.mentions.some((each) => isAbout(each, topic));
    const topics: Topic[] = [];
    const gated = new Set<string>();
    for (const { section, id } of this.#usersOf(topic)) {
      if (section === "conditions" && reads(catalog.get(section, id))) topics.push({ kind: section, name: id });
      if (section === "history") {
        const { when, key, value, amount } = catalog.get(section, id) ?? {};
        if ([when, key, value, amount].some(reads)) topics.push({ kind: section, name: id });
      }
      if (section !== "resources") continue;
      const resource = catalog.get(section, id) ?? {};
      if (reads(resource.when) || reads(resource.members)) gated.add(id);
      for (const edge of membershipsOf(resource))
        if (reads(edge.when) || (topic.kind === "resources" && edge.over === topic.name)) gated.add(edge.id);
    }
    return [...topics, ...[...gated].flatMap((id) => this.#membershipIn(id))];
  }

  #reading(topic: Topic, isOnlyLeft: boolean): string[] {
    const isRevoked =
      topic.kind === "resources" &&
      this.policy.revocations.has(topic.name) &&
      this.heeds({ section: "revocations", id: topic.name });
    const rules = this.#usersOf(topic).flatMap((item) => this.policy.rules.get(keyOf(item)) ?? []);
    return [
      ...(isRevoked ? [`the revocation of ${topic.name}`] : []),
      ...rules
        .filter((rule) => rule.effect !== "allow" && mayLetGo(rule, topic, isOnlyLeft) && this.counts(rule))
        .map(nameOf),
    ];
  }
}

export function nameOf({ effect, id }: Rule): string {
  return `the ${effect} ${id}`;
}

function mayLetGo(rule: Rule, topic: Topic, isOnlyLeft: boolean): boolean {
  const isScope = SIDES.some((side) => rule[side].members.some(({ id }) => id === topic.name));
  if (topic.kind === "resources" && isScope) return true;
  const mentions = rule.condition?.mentions.filter((mention) => isAbout(mention, topic)) ?? [];
  if (!rule.condition || mentions.length === 0) return false;
  if (!isOnlyLeft) return true;
  // Leaving a role that a guard requires frees nobody, and nor does leaving one that a deny spares.
  const signs = signsOfUnder(rule.condition.source);
  return mentions.some(({ offset }) => signs.get(offset) !== (rule.effect === "guard"));
}
