// Each engine, set up for a workload as its own docs advise. Each gives a function from a request to allowed or not.
import cedar from "@cedar-policy/cedar-wasm/nodejs";
import { newEnforcer, newModelFromString } from "casbin";
import { closure } from "../dist/engine/collections.js";
import { NO_DATA } from "../dist/engine/data.js";
import { decide } from "../dist/engine/decision/decide.js";
import { parseRequest } from "../dist/engine/decision/request.js";
import { parseItem } from "../dist/engine/policy/parse-item.js";
import { Policy } from "../dist/engine/policy/policy.js";
import { conditionOf, policyOf } from "./workload.mjs";

export function itemsOf(workload) {
  return Object.entries(policyOf(workload)).flatMap(([section, definitions]) =>
    Object.entries(definitions).map(([id, definition]) => parseItem({ section, id }, definition).value),
  );
}

/** Checking the request and reading the clock are part of what is timed. */
export function rhabacEngine(workload) {
  const policy = Policy.from(itemsOf(workload));
  return (request) =>
    decide(policy, parseRequest(request), { now: Date.now(), linkAge: 0, node: undefined, facts: NO_DATA }).decision ===
    "allow";
}

// The cheap comparison comes first, and conditions are columns, which is faster than `eval`.
const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act, risk, mfa
[policy_definition]
p = sub, obj, act, low, high, mfa, eft
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = r.act == p.act && g(r.sub, p.sub) && g(r.obj, p.obj) && r.risk >= p.low && r.risk < p.high && (p.mfa == "no" || r.mfa)
`;

export async function casbinEngine({ parents, rules }) {
  const enforcer = await newEnforcer(newModelFromString(CASBIN_MODEL));
  await enforcer.addPolicies(
    rules.map((rule) => [
      rule.subject,
      rule.resource,
      rule.action,
      `${rule.low ?? 0}`,
      `${rule.high ?? 100}`,
      rule.mfa ? "yes" : "no",
      rule.effect,
    ]),
  );
  await enforcer.addGroupingPolicies([...parents].flatMap(([child, above]) => above.map((parent) => [child, parent])));
  return ({ subject, resource, action, context }) =>
    enforcer.enforceSync(subject, resource, action, context.risk, context.mfa);
}

/** Policies are parsed once, and a request carries only the entities above its subject and resource. */
export function cedarEngine({ parents, rules }) {
  const policies = rules.map((rule) => {
    const scope = `principal in E::"${rule.subject}", action == Action::"${rule.action}", resource in E::"${rule.resource}"`;
    return `${rule.effect === "allow" ? "permit" : "forbid"}(${scope})${conditionOf(rule) ? ` when { ${conditionOf(rule)} }` : ""};`;
  });
  const preparsedPolicySetId = `rules-${rules.length}`;
  cedar.preparsePolicySet(preparsedPolicySetId, { staticPolicies: policies.join("\n") });
  const uid = (id) => ({ type: "E", id });
  const entities = new Map(
    [...parents].map(([id, above]) => [id, { uid: uid(id), attrs: {}, parents: above.map(uid) }]),
  );
  return ({ subject, action, resource, context }) =>
    cedar.statefulIsAuthorized({
      principal: uid(subject),
      action: { type: "Action", id: action },
      resource: uid(resource),
      context,
      preparsedPolicySetId,
      entities: [...closure([subject, resource], (id) => parents.get(id))].map((id) => entities.get(id)),
    }).response.decision === "allow";
}
