import { Unknown } from "../conditions/cel/values.js";
import { type Hearing, stand } from "../decision/decide.js";
import { judge } from "../decision/judge.js";
import { place } from "../decision/placement.js";
import type { Doubt } from "../decision/reply.js";
import type { Request } from "../decision/request.js";
import type { Situation } from "../decision/situation.js";
import { typeOf } from "../ids.js";
import type { Policy } from "../policy/policy.js";
import { patternsAllowing, prefixOf } from "../rules/actions.js";
import { mayMatch, type Scope, SIDES, type Side } from "../rules/rule.js";
import { FirstTexts } from "./first-texts.js";
import { namedActions } from "./named-actions.js";
import type { Blank, ListQuery, MayShow } from "./query.js";
import { isAllowedByDefault, topsOf, visitBelow } from "./reach.js";
import { hangsOn } from "./suppose.js";

/** One that a check denies, but might allow if it were told more. */
export interface Conditional {
  id: string;
  unknown: Doubt[];
}

export type Missing = "" | `unknown-${Side}`;

export interface ReviewPage {
  /** Those that a check allows, sorted. */
  allowed: string[];
  conditional: Conditional[];
  /** Give it as `after` for the next page; empty on the last. A page may be short, or empty, and not be the last. */
  next: string;
  /** Set if the list is empty because what was asked about is not known. */
  reason: Missing;
  version: number;
}

export const ANY_OF_MANY = new Unknown("a pattern stands for many actions");
export const NO_CONTEXT = new Unknown("no context was given");

/** Which of the subject and the resource that were asked about has no place, or may not be shown. */
export function missingFrom(policy: Policy, request: Request, blank: Blank, mayShow?: MayShow): Missing {
  const isMissing = (side: Side) =>
    [request[side].id, ...request[side].parents].some((id) => mayShow?.(id) === false) ||
    !place(policy, request[side], side);
  const side = SIDES.find((each) => each !== blank && isMissing(each));
  return side ? `unknown-${side}` : "";
}

/** The first `most` past the query's cursor that an allow reaches, sorted. No other needs to be checked. */
export function candidatesOf(
  policy: Policy,
  query: ListQuery,
  situation: Situation,
  most = Number.POSITIVE_INFINITY,
  mayShow?: MayShow,
): string[] {
  const { blank, type, after } = query;
  if (blank === "action")
    return namedActions(policy)
      .filter((action) => action > after)
      .slice(0, most);
  const first = new FirstTexts(most);
  visitReached(policy, query.request, situation, blank, ({ id }) => {
    if (id > after && first.mayTake(id) && (type === "" || typeOf(id) === type) && mayShow?.(id) !== false)
      first.add(id);
  });
  return first.sorted();
}

function visitReached(
  policy: Policy,
  request: Request,
  situation: Situation,
  side: Side,
  visit: (reached: { id: string }) => void,
): void {
  const other = side === "subject" ? "resource" : "subject";
  const standing = stand(policy, request, situation, other);
  if (!standing) return;
  const patterns = new Set(patternsAllowing(request.action.name));
  const scopes: Scope[] = [];
  for (const rule of policy.rules.values()) {
    if (rule.effect === "allow" && rule.actions.some((each) => patterns.has(each)) && mayMatch(rule[other], standing))
      scopes.push(rule[side]);
  }
  const tops = isAllowedByDefault(policy, request.action.name) ? undefined : topsOf(scopes);
  if (tops) visitBelow(policy, tops, situation.grants, visit);
  else for (const resource of policy.hierarchy.all()) visit(resource);
  // A grant names its holder, so it can be listed though it is not stored.
  for (const { id } of policy.grantable) {
    for (const { grant } of situation.grants?.into(id) ?? [])
      if (!policy.hierarchy.get(grant.holder)) visit({ id: grant.holder });
  }
}

/** What a check says of one candidate, without recording: true or false, or what an allow hangs on. */
export function examine(
  policy: Policy,
  query: ListQuery,
  given: Situation,
  id: string,
  witness?: (hearing: Hearing) => void,
): boolean | Doubt[] {
  const request = filledIn(query, id);
  const isPattern = query.blank === "action" && prefixOf(id) !== undefined;
  const situation = isPattern ? { ...given, unsaid: { action: ANY_OF_MANY } } : given;
  const { decision, unknown } = judge(policy, request, situation, witness).reply;
  if (decision === "allow") return true;
  if (query.hasContext && unknown.length === 0 && situation.now !== undefined) return false;
  const open = hangsOn(
    policy,
    request,
    query.hasContext ? situation : { ...situation, unsaid: { ...situation.unsaid, context: NO_CONTEXT } },
  );
  if (!open) return false;
  const more = new Map(open.map((each) => [each.in, { in: each.in, why: each.why }]));
  for (const doubt of unknown) more.delete(doubt.in);
  return [...unknown, ...more.values()];
}

export function filledIn({ blank, request }: ListQuery, id: string): Request {
  if (blank === "action") return { ...request, action: { ...request.action, name: id } };
  return { ...request, [blank]: { ...request[blank], id } };
}
