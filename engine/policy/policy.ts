import type { Named } from "../conditions/cel/frame.js";
import type { Expression } from "../conditions/expression.js";
import { compileNetwork, type Network } from "../conditions/network.js";
import { type Area, compileArea } from "../conditions/places/area.js";
import { compileSchedule, type Schedule } from "../conditions/schedule.js";
import { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Edge, Resource } from "../hierarchy/resource.js";
import { Histories } from "../history/history.js";
import { ROOT } from "../ids.js";
import { InvariantCache } from "../invariants/cache.js";
import { Changed } from "../invariants/changed.js";
import type { Rule, Scope } from "../rules/rule.js";
import { RuleIndex } from "../rules/rule-index.js";
import { sortedSet } from "../text.js";
import { parseLife } from "../time/duration.js";
import { parseInstant } from "../time/instant.js";
import { Catalog } from "./catalog.js";
import {
  type Change,
  type Edit,
  type EditOf,
  type Item,
  keyOf,
  membershipsOf,
  membersOf,
  type ResourceDefinition,
  type ScopeDefinition,
  type Section,
} from "./change.js";
import type { Draft } from "./draft.js";
import { plan } from "./plan.js";
import { PolicyError } from "./problem.js";
import { Revocations } from "./revocations.js";

/** What a change may have altered, for those who keep what they decided. */
export interface Touch {
  /** As `Reads` notes them. */
  topics: string[];
  /** Rules and guards as they were, and as they are. */
  rules: Rule[];
  /** It may have altered anything. */
  isWide: boolean;
  /** What may have put grants in breach of an invariant. */
  changed?: Changed | undefined;
}

const WIDE: readonly Section[] = ["settings", "external", "elsewhere", "history"];

/** A policy, compiled and indexed for deciding. */
export class Policy implements Named {
  version = 0;
  undecided: "allow" | "deny" = "deny";
  overrides: "nearest" | "nested" = "nearest";
  readonly catalog = new Catalog();
  readonly invariantCache = new InvariantCache(this.catalog);
  readonly hierarchy = new Hierarchy();
  readonly revocations = new Revocations(
    (id) => this.hierarchy.get(id),
    (ids) =>
      this.#report(
        ids.map((id) => ({ section: "revocations", id })),
        [],
        false,
      ),
  );
  /** Rules and guards, by item key. */
  readonly rules = new Map<string, Rule>();
  readonly index = new RuleIndex(this.hierarchy.root, ({ id }) =>
    this.catalog.countReferrers({ section: "resources", id }),
  );
  readonly conditions = new Map<string, Expression>();
  readonly schedules = new Map<string, Schedule>();
  readonly areas = new Map<string, Area>();
  readonly networks = new Map<string, Network>();
  readonly histories = new Histories();
  /** The resources that can be granted, and of those the ones with `uses`. */
  readonly grantable = new Set<Resource>();
  readonly counted = new Set<Resource>();
  /** Is told of each change, once it is in force. */
  onTouch: ((touch: Touch) => void) | undefined;

  static from(items: Change, options?: { replay: boolean }): Policy {
    const policy = new Policy();
    policy.commit(plan(policy, items, options));
    return policy;
  }

  /** Applies a change whole, or throws a PolicyError and stays as it was. */
  apply(change: Change): void {
    this.commit(plan(this, change));
  }

  commit(draft: Draft): void {
    if (draft.problems.length > 0) throw new PolicyError(draft.problems);
    if (draft.base !== this || draft.baseVersion !== this.version)
      throw new Error("the policy changed since this draft");
    const edits = [...draft.edits.values()];
    const rulesOf = () => (this.onTouch ? edits.flatMap((edit) => this.rules.get(keyOf(edit)) ?? []) : []);
    const rulesBefore = rulesOf();
    const changed = this.onTouch && draft.hasAny("invariants") ? Changed.by(draft) : undefined;
    this.invariantCache.follow(draft);
    for (const edit of edits) this.catalog.set(edit, draft.compiled);
    const flipped = this.#setResources(
      edits.filter((edit) => edit.section === "resources"),
      draft.depths,
    );
    for (const edit of edits) this.#set(edit);
    for (const resource of flipped) {
      this.revocations.refresh(resource);
      // A rule is filed differently once a dynamic group lies below its scope.
      for (const item of this.catalog.referrersOf({ section: "resources", id: resource.id })) {
        if (item.section === "rules" || item.section === "guards")
          this.#setRule({ section: item.section, id: item.id });
      }
    }
    this.undecided = this.catalog.get("settings", "undecided") === "allow" ? "allow" : "deny";
    this.overrides = this.catalog.get("settings", "overrides") === "nested" ? "nested" : "nearest";
    this.version++;
    this.#report(edits, [...rulesBefore, ...rulesOf()], flipped.length > 0, changed);
  }

  #report(items: Item[], rules: Rule[], isWide: boolean, changed?: Changed): void {
    if (!this.onTouch) return;
    const isAboutId = ({ section }: Item) => section === "resources" || section === "revocations";
    // Anyone may be under what has a dynamic group below it.
    const reachesAll = (item: Item) =>
      WIDE.includes(item.section) || (isAboutId(item) && this.hierarchy.get(item.id)?.dynamicBelow !== undefined);
    const topics = items.map((item) => (isAboutId(item) ? item.id : keyOf(item)));
    this.onTouch({ topics, rules, isWide: isWide || items.some(reachesAll), changed });
  }

  #setTerms(role: Resource, terms: ResourceDefinition["grants"]): void {
    role.grants = terms && {
      life: parseLife(terms.for) ?? 0,
      uses: terms.uses,
      while: this.catalog.compiled(terms.while),
    };
    this.grantable[terms ? "add" : "delete"](role);
    this.counted[terms?.uses ? "add" : "delete"](role);
  }

  #setResources(edits: EditOf<"resources">[], depths: Map<string, number>): Resource[] {
    const { hierarchy, catalog } = this;
    const changed = new Set<Resource>();
    for (const { id, definition = {} } of edits) {
      const child = hierarchy.add(id);
      changed.add(child);
      child.setAttr(definition.attr);
      child.when = catalog.compiled(definition.when);
      child.members = catalog.compiled(definition.members);
      this.#setTerms(child, definition.grants);
      const edge = (kind: Edge["kind"], { id, when, until, over }: ReturnType<typeof membershipsOf>[number]): Edge => ({
        child,
        parent: hierarchy.add(id),
        kind,
        when: catalog.compiled(when),
        until: until === undefined ? undefined : parseInstant(until),
        over: over === undefined ? undefined : hierarchy.add(over),
      });
      const parts = (definition.partOf ?? []).map((parent) => edge("partOf", { id: parent }));
      hierarchy.setEdges(child, [...parts, ...membershipsOf(definition).map((entry) => edge("memberOf", entry))]);
    }
    for (const { id, definition } of edits) if (!definition) hierarchy.remove(hierarchy.add(id));
    for (const [id, depth] of depths) {
      hierarchy.moved(hierarchy.add(id), depth);
      changed.add(hierarchy.add(id));
    }
    return hierarchy.dynamicGroups.update(changed);
  }

  #set({ section, id, definition }: Edit): void {
    if (section === "rules" || section === "guards") this.#setRule({ section, id });
    if (section === "conditions") setOrDelete(this.conditions, id, this.catalog.compiled(definition));
    if (section === "schedules") setOrDelete(this.schedules, id, definition && compileSchedule(definition));
    if (section === "areas") setOrDelete(this.areas, id, definition && compileArea(definition));
    if (section === "networks") setOrDelete(this.networks, id, definition && compileNetwork(definition));
    if (section === "history") this.histories.set(id, definition, this.catalog.compiled);
    if (section === "revocations") this.revocations.set(id, definition);
  }

  #setRule(item: Item<"rules" | "guards">): void {
    const old = this.rules.get(keyOf(item));
    if (old) this.index.remove(old);
    const rule = this.#compileRule(item);
    setOrDelete(this.rules, keyOf(item), rule);
    if (rule) this.index.add(rule);
  }

  #compileRule({ section, id }: Item<"rules" | "guards">): Rule | undefined {
    const definition = this.catalog.get(section, id);
    if (!definition) return undefined;
    const isGuard = "require" in definition;
    return {
      id,
      effect: isGuard ? "guard" : definition.allow ? "allow" : "deny",
      actions: sortedSet(isGuard ? definition.actions : (definition.allow ?? definition.deny ?? [])),
      subject: this.#compileScope(definition.subject),
      resource: this.#compileScope(definition.resource),
      condition: this.catalog.compiled(isGuard ? definition.require : definition.when),
      fields: definition.fields,
      output: isGuard ? undefined : this.catalog.compiled(definition.output),
    };
  }

  #compileScope(scope: ScopeDefinition = ROOT): Scope {
    const all = typeof scope !== "string" && "allOf" in scope;
    return { all, members: sortedSet(membersOf(scope)).map((id) => this.hierarchy.add(id)) };
  }
}

function setOrDelete<V>(map: Map<string, V>, id: string, value: V | undefined): void {
  if (value === undefined) map.delete(id);
  else map.set(id, value);
}
