import { ensure } from "../collections.js";
import { ROOT, typeOf } from "../ids.js";
import { type Definitions, membersOf } from "../policy/change.js";
import { overlap } from "../rules/actions.js";
import { type Breach, describeRoute, describeWitness, grantsOn, listed, routeOf } from "./breach.js";
import { type Graph, type Reach, STORED, SURE } from "./graph.js";
import type { Filing } from "./lookup.js";
import { countedType, type Forms } from "./schema.js";

type ExclusiveActions = Forms["exclusiveActions"];
type Rule = Definitions["rules"];

function allows({ allow = [] }: Rule, action: string): boolean {
  return allow.some((pattern) => overlap(pattern, action));
}

/** The allow rules for any of the actions, by the members of their subject scopes. */
function bySubject({ exclusiveActions: actions }: ExclusiveActions): Filing<"rules"> {
  return {
    name: `allows of ${JSON.stringify(actions)}`,
    section: "rules",
    keysOf: (rule) => (actions.some((action) => allows(rule, action)) ? membersOf(rule.subject ?? ROOT) : []),
  };
}

/** What lies above all whom these rules, or these dynamic groups, may have brought into a scope. */
export function scopesReachedBy(
  graph: Graph,
  invariant: ExclusiveActions,
  rules: string[],
  dynamicGroups: string[],
): string[] {
  const filing = bySubject(invariant);
  const opened = dynamicGroups.flatMap((id) => [...graph.above(id).keys()].filter((above) => above !== ROOT));
  if (opened.some((id) => graph.find(filing, id).length > 0)) return [ROOT];
  const members = rules.flatMap((id) => filing.keysOf(graph.draft.get("rules", id) ?? {}));
  return members.some((id) => graph.open.has(id)) ? [ROOT] : members;
}

export function* breachesOfExclusiveActions(
  graph: Graph,
  invariant: ExclusiveActions,
  suspects: Iterable<string>,
): Generator<Breach> {
  const { exclusiveActions: actions, except = [] } = invariant;
  const filing = bySubject(invariant);
  const filed = new Map<string, [string, Rule][]>();
  const rulesOn = (id: string) => ensure(filed, id, () => graph.find(filing, id));
  let forAnyone: [string, Rule][] | undefined;
  for (const id of suspects) {
    if (typeOf(id) !== countedType(invariant)) continue;
    forAnyone ??= [...graph.open].flatMap(rulesOn);
    const reach = graph.above(id);
    const rules = [...forAnyone, ...[...reach.keys()].flatMap(rulesOn)];
    const allowed = actions.flatMap((action) => {
      const matching = rules.filter(([, rule]) => allows(rule, action) && matched(graph, rule, reach).length > 0);
      return matching.length > 0 ? { action, matching } : [];
    });
    if (allowed.length < 2 || except.some((excepted) => graph.isUnder(id, excepted, SURE))) continue;
    const reasons = allowed.flatMap(({ action, matching }) =>
      matching
        .map(([name, rule]) => reasonFor(graph, id, `${action} by the rule ${name}`, rule))
        .sort((a, b) => grantsOn(a.links).length - grantsOn(b.links).length)
        .slice(0, 1),
    );
    yield {
      why: `${describeWitness(id)} is in the scope of allows for ${listed(reasons.map(({ text }) => text))}`,
      grants: grantsOn(reasons.flatMap(({ links }) => links)),
    };
  }
}

/** The members of the subject scope that may match; none unless the scope as a whole may. */
function matched(graph: Graph, { subject = ROOT }: Rule, reach: Reach): string[] {
  const members = membersOf(subject).filter((member) => reach.has(member) || graph.open.has(member));
  return needsAll(subject) && members.length < membersOf(subject).length ? [] : members;
}

function needsAll(scope: Rule["subject"]): boolean {
  return typeof scope === "object" && "allOf" in scope;
}

function reasonFor(graph: Graph, id: string, what: string, rule: Rule) {
  const stored = graph.above(id, STORED);
  const withoutGrants = matched(graph, rule, stored);
  const members = withoutGrants.length > 0 ? withoutGrants : matched(graph, rule, graph.above(id));
  const ways = members.slice(0, needsAll(rule.subject) ? undefined : 1).map((member) => {
    if (graph.open.has(member) && !stored.has(member)) return { text: `anyone may be under ${member}`, links: [] };
    const route = routeOf(graph, id, member);
    return { text: describeRoute(route), links: route.links };
  });
  return {
    text: `${what}: ${ways.map(({ text }) => text).join(" and ")}`,
    links: ways.flatMap(({ links }) => links),
  };
}
