const words = (set) => set.replace(/[{}]/g, " ").split(/\s+/).filter(Boolean);
const readValue = (text) => (text.startsWith("{") ? words(text) : text);
const terms = (text = "") =>
  text
    .split(",")
    .map((term) => term.trim())
    .filter(Boolean);
const readTerm = (term) => /^(\w+)\s*([=[\]>])\s*(.*)$/.exec(term).slice(1);

// A term on a missing attribute is false there and unknown here. Either way it permits nothing.
const RELATIONS = {
  "=": (a, b) => `${a} == ${b}`,
  "[": (a, b) => `${a} in ${b}`,
  "]": (a, b) => `${b} in ${a}`,
  ">": (a, b) => `${b}.all(item, item in ${a})`,
};

function relate(text, left, right) {
  return terms(text)
    .map(readTerm)
    .map(([name, relation, other]) => RELATIONS[relation](`${left}.attr.${name}`, right(other)));
}

function readRule(body) {
  const [user, resource, actions, constraints] = body.split(";");
  const literal = (text) => JSON.stringify(readValue(text));
  const all = [
    ...relate(user, "subject", literal),
    ...relate(resource, "resource", literal),
    ...relate(constraints, "subject", (name) => `resource.attr.${name}`),
  ];
  return { allow: words(actions), when: all.join(" && ") || "true" };
}

/** A policy in the `.abac` format of Xu and Stoller, as a rhabac policy. */
export function translate(text) {
  const policy = { resources: {}, rules: {} };
  for (const [, kind, body] of text.matchAll(/^\s*(userAttrib|resourceAttrib|rule)\((.*)\)\s*$/gm)) {
    if (kind === "rule") {
      policy.rules[`rule-${Object.keys(policy.rules).length + 1}`] = readRule(body);
      continue;
    }
    const [id, ...pairs] = terms(body);
    const [type, idName] = kind === "userAttrib" ? ["user", "uid"] : ["resource", "rid"];
    const attr = Object.fromEntries(pairs.map(readTerm).map(([name, , value]) => [name, readValue(value)]));
    policy.resources[`${type}:${id}`] = { attr: { ...attr, [idName]: id } };
  }
  return policy;
}
