import { microCloud, policyOf, RULES_PER_ORG, requestsFor, seeded } from "./workload.mjs";

const RESOURCES_PER_RULE = 10;
const MORE_OF_EACH = 33;
const USUAL_OF_EACH = 12;

/** A policy file: the usual micro-cloud, with each organization grown from 34 resources to 100, all under one platform. */
export function largeCloud(resources) {
  const workload = microCloud(resources / RESOURCES_PER_RULE);
  for (let o = 0; o < organizationsIn(resources); o++) {
    workload.parents.set(`org:o${o}`, ["platform:cloud"]);
    for (let i = 0; i < MORE_OF_EACH; i++) {
      workload.parents.set(`user:o${o}-more${i}`, [`group:o${o}-operators`]);
      workload.parents.set(`node:o${o}-more${i}`, [`cluster:o${o}-lab`]);
    }
  }
  const policy = policyOf(workload);
  policy.resources["platform:cloud"] = {};
  policy.rules.everywhere = { allow: "node.ping", subject: "platform:cloud" };
  return policy;
}

export function organizationsIn(resources) {
  return resources / RESOURCES_PER_RULE / RULES_PER_ORG;
}

/** Seeded requests, in which every user and every node of a large cloud is as likely as any other. */
export function requestsOver(resources, count) {
  const below = seeded();
  const anyBeside = (id) => {
    const n = below(USUAL_OF_EACH + MORE_OF_EACH);
    return id.replace(/\d+$/, n < USUAL_OF_EACH ? n : `more${n - USUAL_OF_EACH}`);
  };
  const requests = requestsFor(organizationsIn(resources), count).map((request) => ({
    ...request,
    subject: anyBeside(request.subject),
    resource: anyBeside(request.resource),
  }));
  // As they would be when read from a socket.
  return JSON.parse(JSON.stringify(requests));
}

/** Calls `make` with the section, id and definition of each item of a policy file. */
export function mapItems(policy, make) {
  return Object.entries(policy).flatMap(([section, definitions]) =>
    Object.entries(definitions).map(([id, definition]) => make(section, id, definition)),
  );
}
