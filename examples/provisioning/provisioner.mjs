import { addEdge, put, RhabacError, remove, removeEdge } from "rhabac/admin";

const SOURCE = "provisioning";
const [PLATFORM, FREE] = ["platform:cloud", "pool:free"];

/** What the service does to the policy. Each method is one change, and resolves once the nodes have it. */
export class Provisioner {
  #queue = Promise.resolve();

  constructor(admin) {
    this.admin = admin;
  }

  addNode(node) {
    return this.#create([put(node, { partOf: PLATFORM, memberOf: FREE })]);
  }

  register(user, org) {
    const looks = { allow: ["node.list", "node.query", "logs.read"], subject: org, resource: org };
    return this.#create([
      put(org, { partOf: PLATFORM }),
      put(user, { partOf: org, memberOf: { id: "role:owner", over: org } }),
      put(`members of ${org}`, looks, "rules"),
    ]);
  }

  addMember(user, org) {
    return this.#create([put(user, { partOf: org })]);
  }

  /** Removing an edge that is not there fails the whole change, so no node ends up in two topologies. */
  formTopology(topology, org, nodes) {
    const moves = nodes.flatMap((node) => [removeEdge(node, FREE), addEdge(node, topology)]);
    return this.#create([put(topology, { partOf: org }), ...moves]);
  }

  /** Nodes are only members, so they outlive it. The dry run lists them, as it takes an edge from each. */
  deleteTopology(topology) {
    return this.#change([remove(topology)], (effects) =>
      effects.filter(({ kind, id }) => kind === "changed" && id.startsWith("node:")).map(({ id }) => addEdge(id, FREE)),
    );
  }

  /** A put replaces what is there, so this first makes sure that nothing is. */
  #create(operations) {
    return this.#change(operations, (effects) => {
      const isAdded = ({ section, id }) =>
        effects.some((effect) => effect.kind === "added" && effect.section === section && effect.id === id);
      const taken = operations.find((operation) => operation.put && !isAdded(operation.put));
      if (taken) throw new RhabacError("ALREADY_EXISTS", `${taken.put.id} is taken`);
      return [];
    });
  }

  /** Shows `followUp` a dry run, and makes the change with what it adds, unless the policy has moved on since. */
  async #change(operations, followUp) {
    const made = this.#queue.then(async () => {
      const { version, effects, problems } = await this.admin.change(operations, { source: SOURCE, dryRun: true });
      if (problems.length > 0) throw new RhabacError("INVALID_ARGUMENT", problems[0].message);
      return this.admin.change([...operations, ...followUp(effects)], { source: SOURCE, expectedVersion: version });
    });
    // One at a time, or they would spoil each other's dry runs.
    this.#queue = made.catch(() => {});
    const { version } = await made;
    await this.admin.awaitVersion(version);
    return version;
  }
}
