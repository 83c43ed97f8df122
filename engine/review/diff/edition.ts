import { ensure } from "../../collections.js";
import type { Expression } from "../../conditions/expression.js";
import { place } from "../../decision/placement.js";
import { bare } from "../../decision/request.js";
import { alwaysCounts, type Resource } from "../../hierarchy/resource.js";
import type { Policy } from "../../policy/policy.js";
import { ANY_ACTION, patternsAllowing } from "../../rules/actions.js";
import type { Rule } from "../../rules/rule.js";
import { forEach, type Steps } from "../../steps.js";
import { type Probe, Probes } from "../probes.js";
import { conditionsOn } from "../suppose.js";

/** A rule or guard, with what it may read. */
export interface Clause {
  readonly rule: Rule;
  readonly edition: Edition;
  readonly expressions: readonly Expression[];
  /** Tells it from every other clause of its edition. */
  readonly serial: number;
}

export type Editions = readonly [before: Edition, after: Edition];

/** One of the two policies of a diff. It must not change while the diff runs. */
export class Edition {
  readonly probes: Probes;
  readonly clauses: Clause[] = [];
  /** Each condition on an edge, with the resources that it is written on. */
  readonly onEdges = new Map<Expression, Set<Resource>>();
  /** The ids that an `over` names. */
  readonly overs = new Set<string>();
  readonly #byPattern = new Map<string, Clause[]>();

  constructor(readonly policy: Policy) {
    this.probes = new Probes(policy);
  }

  *survey(): Steps {
    const note = (expression: Expression | undefined, resource: Resource) =>
      expression && ensure(this.onEdges, expression, () => new Set()).add(resource);
    yield* forEach(this.policy.hierarchy.all(), (resource) => {
      note(resource.members, resource);
      note(resource.when, resource);
      for (const edge of resource.edges) {
        if (alwaysCounts(edge)) continue;
        if (edge.over) this.overs.add(edge.over.id);
        for (const condition of conditionsOn(edge)) note(condition, resource);
      }
    });
    yield* forEach(this.policy.rules.values(), (rule) => {
      const expressions = [rule.condition, rule.output].flatMap((each) => each ?? []);
      const clause = { rule, edition: this, expressions, serial: this.clauses.length };
      this.clauses.push(clause);
      for (const pattern of rule.actions) ensure(this.#byPattern, pattern, () => []).push(clause);
    });
  }

  clausesFor(action: string): Clause[] {
    const patterns = new Set([...patternsAllowing(action), ANY_ACTION]);
    return [...new Set([...patterns].flatMap((pattern) => this.#byPattern.get(pattern) ?? []))];
  }

  /** Stored, or placed by its external type. */
  find(id: string): Resource | undefined {
    return this.policy.hierarchy.get(id) ?? place(this.policy, bare(id), "resource")?.start;
  }

  readsAction(expressions: Iterable<Expression>): boolean {
    return [...expressions].some((each) => this.probes.partsOf(each).some(({ variables }) => variables.has("action")));
  }
}

export function probesOf({ edition, expressions }: Clause): Probe[] {
  return expressions.flatMap((expression) => edition.probes.of(expression));
}

/** The id that stands for every member of an external type that is not stored. */
export function standIn(type: string): string {
  return `${type}:*`;
}
