// One micro-cloud that every engine can express: each deny is nearer than the allows it meets,
// so "the nearest rule wins" and "a deny wins" give the same answers.

export const RULES_PER_ORG = 10;
const ACTIONS = ["node.list", "node.query", "node.restart", "logs.read", "topology.mutate"];
const USERS = 12;
const NODES = 12;

/** `parents` maps each id to those directly above it. A rule holds for `risk` from `low` up to, not including, `high`. */
export function microCloud(ruleCount) {
  const parents = new Map();
  const rules = [];
  for (let o = 0; o < ruleCount / RULES_PER_ORG; o++) {
    const id = (type, name) => `${type}:o${o}-${name}`;
    const add = (child, ...above) => parents.set(child, above) && child;
    const org = add(`org:o${o}`);
    const admins = add(id("group", "admins"), org);
    const operators = add(id("group", "operators"), org);
    const contractors = add(id("group", "contractors"), operators);
    const topology = add(id("topology", "edge"), org);
    const north = add(id("region", "north"), topology);
    const south = add(id("region", "south"), topology);
    const production = add(id("cluster", "production"), north);
    const lab = add(id("cluster", "lab"), south);
    for (let u = 0; u < USERS; u++) add(id("user", u), org, [admins, operators, contractors][u % 3]);
    for (let n = 0; n < NODES; n++) add(id("node", n), n % 2 ? lab : production);
    const rule = (effect, action, subject, resource, condition) =>
      rules.push({ id: `r${rules.length}`, effect, action, subject, resource, ...condition });
    rule("allow", "node.list", org, org);
    rule("allow", "node.query", org, org);
    rule("allow", "logs.read", operators, org, { high: 70 });
    rule("allow", "topology.mutate", admins, org, { mfa: true });
    rule("allow", "topology.mutate", operators, lab, { high: 50, mfa: true });
    rule("allow", "node.restart", operators, north);
    rule("allow", "node.restart", admins, org);
    rule("deny", "node.query", contractors, production);
    rule("deny", "logs.read", contractors, production);
    rule("deny", "node.restart", contractors, north, { low: 30 });
  }
  return { parents, rules };
}

/** These ids and all that is above them, nearest first. */
export function ancestry(parents, ...ids) {
  const found = new Set(ids);
  for (const id of found) for (const parent of parents.get(id)) found.add(parent);
  return [...found];
}

/** Gives whole numbers below a limit, the same ones in every run. */
export function seeded() {
  let seed = 1;
  return (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
}

/** Seeded requests among the first `orgs` organizations. One in ten reaches into another's nodes. */
export function requestsFor(orgs, count) {
  const below = seeded();
  const requests = Array.from({ length: count }, () => {
    const home = below(orgs);
    return {
      subject: `user:o${home}-${below(USERS)}`,
      action: ACTIONS[below(ACTIONS.length)],
      resource: `node:o${below(10) === 0 ? below(orgs) : home}-${below(NODES)}`,
      context: { risk: below(100), mfa: below(4) > 0 },
    };
  });
  // As they would be when read from a socket.
  return JSON.parse(JSON.stringify(requests));
}

/** A rule's condition, which reads the same in CEL and in Cedar. */
export function conditionOf({ low, high, mfa }) {
  const terms = [low && `context.risk >= ${low}`, high && `context.risk < ${high}`, mfa && "context.mfa"];
  return terms.filter(Boolean).join(" && ") || undefined;
}

/** The workload as a rhabac policy file. */
export function policyOf({ parents, rules }) {
  const toRule = (rule) => ({
    [rule.effect]: rule.action,
    subject: rule.subject,
    resource: rule.resource,
    when: conditionOf(rule),
  });
  return {
    resources: Object.fromEntries([...parents].map(([id, memberOf]) => [id, { memberOf }])),
    rules: Object.fromEntries(rules.map((rule) => [rule.id, toRule(rule)])),
  };
}
