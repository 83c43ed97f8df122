import cedar from "@cedar-policy/cedar-wasm/nodejs";
import { ancestry, conditionOf } from "../workload.mjs";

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
      entities: ancestry(parents, subject, resource).map((id) => entities.get(id)),
    }).response.decision === "allow";
}
