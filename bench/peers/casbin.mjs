import { newEnforcer, newModelFromString } from "casbin";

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
