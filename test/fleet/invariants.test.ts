import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { adminOf, kill, startControlPlane, startMember, TENANTS } from "../support/fleet.js";
import { put } from "../support/linked.js";

test("of changes made at once that break an invariant only together, all but the first are refused", async () => {
  const plane = await startControlPlane();
  const users = Array.from({ length: 8 }, (_, i) => `user:${i}`);
  await plane.push({
    resources: {
      ...{ "role:a": {}, "role:b": {}, "role:seat": {}, "role:admin": {} },
      ...Object.fromEntries(users.map((id) => [id, { memberOf: "role:admin" }])),
    },
    invariants: {
      apart: { exclusive: ["role:a", "role:b"] },
      seats: { holders: "role:seat", atMost: 3 },
      admins: { holders: "role:admin", atLeast: 1 },
    },
  });
  const operators = users.map(() => adminOf(plane.credentials));
  const race = async (invariant, operations) => {
    const change = (i, rest) =>
      operators[i].call("Change", { operations: { operations: [operations[i]] }, confirm: true, ...rest });
    for (const i of operations.keys()) expect((await change(i, { dryRun: true })).problems).toEqual([]);
    const outcomes = await Promise.allSettled(operations.map((_, i) => change(i)));
    const refused = outcomes.filter(({ status }) => status === "rejected");
    for (const { reason } of refused) expect(reason.message).toContain(`invariant ${invariant}:`);
    return outcomes.length - refused.length;
  };
  const edges = (kind, pairs) => pairs.map(([child, parent]) => ({ [kind]: { child, parent } }));
  expect(
    await race(
      "apart",
      edges("addEdge", [
        ["user:0", "role:a"],
        ["user:0", "role:b"],
      ]),
    ),
  ).toBe(1);
  expect(
    await race(
      "seats",
      edges(
        "addEdge",
        users.map((id) => [id, "role:seat"]),
      ),
    ),
  ).toBe(3);
  expect(
    await race(
      "admins",
      edges(
        "removeEdge",
        users.map((id) => [id, "role:admin"]),
      ),
    ),
  ).toBe(7);
});

test("a refused push shows the invariant's line, and pull gives invariants back as they were", async () => {
  const plane = await startControlPlane();
  const policyOf = (roles) =>
    `resources:\n  role:a:\n  role:b:\n  user:u: {memberOf: [${roles}]}\ninvariants:\n  apart: {exclusive: [role:a, role:b]}\n`;
  const refused = await plane.cli("push", folder({ "policy.yaml": policyOf("role:a, role:b") }));
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/policy\.yaml:6:3.*apart.*user:u -> role:a; user:u -> role:b/),
  });
  await plane.cli("push", folder({ "policy.yaml": policyOf("role:a") }));
  const pulled = folder();
  await plane.cli("pull", pulled);
  const again = JSON.parse((await plane.cli("push", pulled, "--json")).stdout);
  expect(again).toMatchObject({ version: 1, added: 0, changed: 0, removed: 0 });
});

test("a node whose slice alone would break a lower bound keeps taking policy, and starts again", async () => {
  const plane = await startControlPlane();
  await plane.push({
    ...TENANTS,
    resources: {
      ...TENANTS.resources,
      "role:x": { partOf: "org:a", grants: { for: "1d" } },
      "role:y": { partOf: "org:b" },
    },
    invariants: {
      two: { holders: "root", atLeast: 2, atMost: 3 },
      theirs: { holders: "org:b", atLeast: 1 },
      apart: { exclusive: ["role:x", "role:y"] },
    },
  });
  const agent = await startMember({ join: await plane.invite("node:n1", ["org:a"]) });
  await agent.reached(1);
  await plane.acknowledged(await plane.operate([put("user:cy", { memberOf: "role:y" })]));
  await kill(agent);
  const again = await startMember({ data: agent.data });
  expect([again.version, await again.answer()]).toEqual([2, "allow"]);
});
