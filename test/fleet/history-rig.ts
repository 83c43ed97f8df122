import { startControlPlane } from "../support/fleet.js";
import { startLinked } from "../support/linked.js";

export const fleetwide = (actions, rest = {}) => ({ actions, key: "resource.id", keep: "1d", scope: "fleet", ...rest });

export const POLICY = {
  settings: { undecided: "allow", external: { item: { partOf: "org:a" } } },
  resources: { "org:a": {}, "user:ann": { partOf: "org:a" }, "user:bob": { partOf: "org:a" } },
  history: {
    taken: fleetwide("take"),
    spent: fleetwide("spend", { amount: "context.n" }),
    seated: fleetwide("sit", { value: "context.n", release: "leave" }),
    owned: fleetwide("own", { value: "context.n" }),
    moved: fleetwide("move", { value: "context.n" }),
    held: fleetwide("renew", { release: "renew" }),
    filed: fleetwide("file"),
    signed: fleetwide("sign"),
    voided: fleetwide("void"),
    printed: fleetwide("print"),
    "printed-here": fleetwide("print", { scope: "node" }),
    inside: fleetwide(["enter", "swap"], { release: "swap" }),
    "shut-here": fleetwide("shut", { scope: "node" }),
  },
  guards: {
    "still-open": { actions: ["enter", "swap"], require: 'history("shut-here").count == 0' },
    audit: { actions: "audit", require: 'context.ids.all(id, history("taken", "item:" + id).count < 2)' },
    hundred: { actions: ["take", "peek"], require: 'history("taken").count < 100' },
    budget: { actions: "spend", require: 'history("spent").sum + context.n <= 10' },
    seats: { actions: "sit", require: 'history("seated").includes(context.n) || history("seated").distinct < 3' },
    owner: { actions: "own", require: 'history("owned").count == 0 || history("owned").first.value == context.n' },
    turns: { actions: "move", require: 'history("moved").count == 0 || history("moved").last.value != context.n' },
    "filed-first": { actions: "sign", require: 'history("filed").count > 0' },
    unsigned: { actions: "void", require: 'history("signed").count == 0' },
    paper: { actions: "print", require: 'history("printed-here").count < 4 && history("printed").count < 10' },
    wide: { actions: "scan", require: 'context.ids.all(id, history("taken", id).count == 0)' },
  },
};

export const ask = (action, name, rest = {}) => ({ subject: "user:ann", action, resource: `item:${name}`, ...rest });
export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
export const allows = (replies) => replies.filter(({ decision }) => decision === "allow").length;

// A test that is not about the timeout must not meet it on a busy machine.
const PATIENT = { RHABAC_FLEET_TIMEOUT: "30s" };

/** A control plane with the policy above, and agents behind proxies. */
export async function startFleet(size, { flags = {}, env = PATIENT } = {}) {
  const plane = await startControlPlane(flags);
  await plane.push(POLICY);
  const agents = await Promise.all(times(size, (index) => startLinked(plane, `node:n${index}`, { env })));
  return { plane, agents };
}

/** What the control plane holds under an item. */
export async function heldBy(plane, history, name) {
  const { keys } = await plane.admin.call("ShowFleetHistory", { name: history, key: `"item:${name}"`, limit: 1000 });
  return { count: Number(keys[0]?.count ?? 0), values: keys[0]?.entries.map(({ value }) => value) ?? [] };
}
