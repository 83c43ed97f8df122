import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startControlPlane, startMember, TENANTS } from "../../support/fleet.js";

const textIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile())
    .map((file) => readFileSync(file, "latin1"))
    .join("\n");

test("a sliced agent stores nothing of another tenant, and follows moves into and out of its slice", async () => {
  const plane = await startControlPlane();
  const resources = {
    ...TENANTS.resources,
    "user:bob": { memberOf: "org:b", attr: { secret: "swordfish" } },
    "user:mover": { memberOf: "org:b" },
    "group:b-seniors": { members: "member.attr.level > 3" },
  };
  await plane.push({ ...TENANTS, resources });
  const agent = await startMember({ join: await plane.invite("node:a", ["org:a"]) });
  const change = async (...operations) => agent.reached(await plane.operate(operations, { confirm: true }));
  const move = (org) =>
    change({ put: { section: "resources", id: "user:mover", definition: `{"memberOf":"${org}"}` } });
  const mover = () => agent.answer({ subject: "user:mover", action: "read", resource: "doc:a" });

  await change({ revoke: { id: "user:bob", reason: "stole the till" } });
  expect([await agent.answer(), await mover()]).toEqual(["allow", "unknown-subject"]);
  expect(textIn(agent.data)).not.toContain("user:mover");
  await move("org:a");
  expect(await mover()).toBe("allow");
  expect(textIn(agent.data)).toContain("user:mover");
  await move("org:b");
  expect(await mover()).toBe("unknown-subject");
  const stored = textIn(agent.data);
  for (const text of ["org:b", "user:bob", "doc:b", "b-reads", "b-seniors", "swordfish", "the till"])
    expect(stored.includes(text), text).toBe(false);

  await plane.acknowledged(await plane.operate([{ revoke: { id: "group:b-seniors" } }]));
  expect(
    await agent.answer({ subject: { id: "user:ann", attr: { level: 4 } }, action: "read", resource: "doc:a" }),
  ).toBe("revoked");
});
