import { closure } from "../collections.js";
import type { Mention } from "../conditions/cel/compiler.js";
import { canonical, type Data } from "../data.js";
import type { Resource } from "../hierarchy/resource.js";
import { isId, ROOT, typeOf } from "../ids.js";
import { type Edit, editOf, type Item, keyOf, type ScopeDefinition } from "../policy/change.js";
import type { Policy } from "../policy/policy.js";
import { expressionsOf } from "../policy/references.js";
import { type Rule, type Scope, SIDES } from "../rules/rule.js";

/** The items of a slice, by key. */
export type Slice = Map<string, Edit>;

/** Cuts slices from one version of a policy. Making it costs the policy's size, and each slice then costs its own. */
export class Slicer {
  readonly storedOfType = new Map<string, number>();
  /** The rules and guards that match everything, and so are in every slice. */
  readonly universal: Rule[];

  constructor(readonly policy: Policy) {
    for (const { id } of policy.hierarchy.all())
      this.storedOfType.set(typeOf(id), (this.storedOfType.get(typeOf(id)) ?? 0) + 1);
    this.universal = [...policy.rules.values()].filter((rule) => mayMatch(rule, (member) => member.id === ROOT));
  }

  /**
   * The subtrees under `serves`, the node, and all that a decision about any of them can read. With a resource it
   * holds all that is above it, so it answers for its stored resources as the whole policy does.
   */
  cut(serves: readonly string[], node: string): Slice {
    const { hierarchy } = this.policy;
    const tops = serves.flatMap((id) => hierarchy.get(id) ?? []);
    const served = serves.includes(ROOT) ? hierarchy.all() : closure(tops, (resource) => resource.children ?? []);
    // Anyone may turn out to be in a dynamic group, and so under its denies.
    return new Cut(this).complete([
      hierarchy.root,
      ...served,
      ...hierarchy.dynamicGroups.all(),
      hierarchy.get(node) ?? hierarchy.root,
    ]);
  }
}

function mayMatch(rule: Rule, isKept: (member: Resource) => boolean): boolean {
  const matches = ({ all, members }: Scope) => (all ? members.every(isKept) : members.some(isKept));
  return matches(rule.subject) && matches(rule.resource);
}

/** One slice as it grows. */
class Cut {
  readonly #policy: Policy;
  readonly #items: Slice = new Map();
  readonly #resources = new Set<Resource>();
  /** Set once an expression takes an id from data, as in `entity(resource.attr.owner)`. */
  #followsAttributes = false;

  constructor(private readonly slicer: Slicer) {
    this.#policy = slicer.policy;
  }

  complete(seeds: Resource[]): Slice {
    const { catalog, hierarchy } = this.#policy;
    for (const resource of seeds) this.#resources.add(resource);
    for (const rule of this.slicer.universal) this.#addRule(rule);
    this.#grow();
    if (this.#followsAttributes) this.#grow();
    for (const id of catalog.table("settings").keys()) this.#add({ section: "settings", id });
    for (const [id, { partOf = [] }] of catalog.table("external")) {
      if (partOf.every((parent) => this.#holds(parent))) this.#add({ section: "external", id });
    }
    for (const id of catalog.table("revocations").keys()) {
      if (this.#holds(id) || !hierarchy.get(id)) this.#add({ section: "revocations", id });
    }
    this.#markElsewhere();
    for (const [key, edit] of this.#items) this.#items.set(key, this.#withoutOutsiders(edit));
    return this.#items;
  }

  /** Visits the resources that it adds on the way too. */
  #grow(): void {
    const { catalog, rules } = this.#policy;
    for (const resource of this.#resources) {
      const item: Item = { section: "resources", id: resource.id };
      this.#add(item);
      for (const { parent, over } of resource.edges) this.#resources.add(parent).add(over ?? parent);
      for (const referrer of catalog.referrersOf(item)) {
        const rule = rules.get(keyOf(referrer));
        if (rule && mayMatch(rule, (member) => this.#resources.has(member))) this.#addRule(rule);
      }
      if (this.#followsAttributes) this.#addNamedIn(resource.attr);
    }
  }

  #addRule({ id, effect }: Rule): void {
    this.#add({ section: effect === "guard" ? "guards" : "rules", id });
  }

  #add(item: Item): void {
    const { catalog } = this.#policy;
    const edit = editOf(item, catalog.get(item.section, item.id));
    if (edit.definition === undefined || this.#items.has(keyOf(item))) return;
    this.#items.set(keyOf(item), edit);
    for (const { source } of expressionsOf(edit)) {
      for (const mention of catalog.compiled(source)?.mentions ?? []) this.#addMentioned(mention);
    }
  }

  #addMentioned({ kind, name }: Mention): void {
    if (kind === "attribute") return;
    if (kind !== "resources") {
      for (const id of name === undefined ? this.#policy.catalog.table(kind).keys() : [name])
        this.#add({ section: kind, id });
    } else if (name === undefined) this.#followsAttributes = true;
    else this.#addNamedIn(name);
  }

  #addNamedIn(data: Data): void {
    const { hierarchy, catalog } = this.#policy;
    if (typeof data === "object") for (const item of data?.values() ?? []) this.#addNamedIn(item);
    if (typeof data !== "string" || !isId(data)) return;
    const ids = hierarchy.get(data) ? [data] : (catalog.get("external", typeOf(data))?.partOf ?? []);
    for (const id of ids) this.#resources.add(hierarchy.get(id) ?? hierarchy.root);
  }

  #holds(id: string): boolean {
    const resource = this.#policy.hierarchy.get(id);
    return resource !== undefined && this.#resources.has(resource);
  }

  #markElsewhere(): void {
    const outside = new Map(this.slicer.storedOfType);
    for (const { id } of this.#resources) outside.set(typeOf(id), (outside.get(typeOf(id)) ?? 0) - 1);
    for (const [id, count] of outside) {
      const edit: Edit = { section: "elsewhere", id, definition: {} };
      if (count > 0) this.#items.set(keyOf(edit), edit);
    }
  }

  #withoutOutsiders(edit: Edit): Edit {
    if ((edit.section !== "rules" && edit.section !== "guards") || !edit.definition) return edit;
    let definition = edit.definition;
    for (const side of SIDES) {
      const scope: ScopeDefinition | undefined = definition[side];
      if (typeof scope === "object" && "anyOf" in scope) {
        definition = { ...definition, [side]: { anyOf: scope.anyOf.filter((id) => this.#holds(id)) } };
      }
    }
    return editOf(edit, definition);
  }
}

/** The edits that turn one slice into another. */
export function changeBetween(before: Slice, after: Slice): Edit[] {
  const differs = ([key, { definition }]: [string, Edit]) => {
    const old = before.get(key)?.definition;
    return old !== definition && canonical(old) !== canonical(definition);
  };
  const removed = [...before].filter(([key]) => !after.has(key)).map(([, edit]) => editOf(edit, undefined));
  return [...[...after].filter(differs).map(([, edit]) => edit), ...removed];
}
