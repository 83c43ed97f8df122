import type { Edge } from "../hierarchy/resource.js";
import { Standing } from "../hierarchy/standing.js";
import { distanceOf, isDynamic, mayMatch, type Rule, type Side } from "../rules/rule.js";
import type { Targets } from "./party.js";
import type { Pass } from "./pass.js";

/** The rules and guards that may apply in one pass, and the edges that decide whether they do. */
export class Candidates {
  rules: readonly Rule[];
  /** Undefined for a side whose cached ancestry is its standing, as it is for most requests. */
  #subjectEdges: Edge[] | undefined;
  #resourceEdges: Edge[] | undefined;

  constructor(
    private readonly pass: Pass,
    found: readonly Rule[],
  ) {
    this.rules = found;
    if (this.#isFixed("subject") && this.#isFixed("resource")) return;
    this.rules = found.filter(
      (rule) => mayMatch(rule.subject, pass.subject.ancestry) && mayMatch(rule.resource, pass.resource.ancestry),
    );
    this.#survey();
    // With the edges settled some rules are out of reach, and unknown edges that lead only to them do not matter.
    const [subject, resource] = [this.#widest("subject"), this.#widest("resource")];
    const reachable = this.rules.filter(
      (rule) => distanceOf(rule.subject, subject) !== undefined && distanceOf(rule.resource, resource) !== undefined,
    );
    if (reachable.length === this.rules.length) return;
    this.rules = reachable;
    this.#survey();
  }

  /** The edges of this side that may count and that matter. */
  edgesOf(side: Side): Edge[] | undefined {
    return side === "subject" ? this.#subjectEdges : this.#resourceEdges;
  }

  /** Where a side stands in the current mix. */
  standingOf(side: Side): Standing {
    const { pass } = this;
    const party = pass[side];
    const counting = this.edgesOf(side)?.filter((edge) => pass.mixes.counts(pass.stateOf(edge, party)));
    return counting ? party.standingOver(counting, pass.narrowing(party)) : party.ancestry;
  }

  #widest(side: Side): Standing {
    const edges = this.edgesOf(side);
    return edges ? new Standing(this.pass[side].resource, edges) : this.pass[side].ancestry;
  }

  #isFixed(side: Side): boolean {
    const { policy } = this.pass;
    const party = this.pass[side];
    if (party.ancestry.conditional || this.pass.narrowing(party)) return false;
    if (policy.hierarchy.dynamicGroups.size === 0) return true;
    if (side === "subject" && policy.revocations.dynamic.size > 0) return false;
    return !this.rules.some((rule) => isDynamic(rule[side]));
  }

  #survey(): void {
    this.#subjectEdges = this.#surveySide("subject");
    this.#resourceEdges = this.#surveySide("resource");
  }

  #surveySide(side: Side): Edge[] | undefined {
    if (this.#isFixed(side)) return undefined;
    const party = this.pass[side];
    return party.edgesTo(this.#targetsOf(side), (edge) => this.pass.stateOf(edge, party) !== false);
  }

  #targetsOf(side: Side): Targets {
    const { policy, situation } = this.pass;
    const scopes = new Set(this.rules.flatMap((rule) => rule[side].members));
    if (side === "resource") return { has: (resource) => scopes.has(resource), dynamic: scopes };
    return {
      has: (resource) => scopes.has(resource) || policy.revocations.has(resource.id, situation.now),
      dynamic: [...scopes, ...policy.revocations.dynamic],
    };
  }
}
