import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { folder } from "../support/files.js";
import { startControlPlane, startMember } from "../support/fleet.js";
import { ROOT, rhabac } from "../support/processes.js";

const EXAMPLE = join(ROOT, "examples/provisioning");
const POLICY = join(EXAMPLE, "policy.yaml");

/** Sets it up as its page says. `send` gives a reply's status. */
async function startService() {
  const plane = await startControlPlane();
  const profile = join(folder(), "provisioning.json");
  expect((await plane.cli("push", POLICY)).status).toBe(0);
  await plane.cli("operators", "add", "provisioning", "--subject", "service:provisioning", "--out", profile);
  const agent = await startMember({ join: await plane.invite("node:gateway") });
  await agent.reached(1);
  const args = [join(EXAMPLE, "service.mjs"), "--profile", profile, "--agent", agent.grpc, "--port", "0"];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [line] = await once(createInterface({ input: child.stdout }), "line");
  const send = async (user, path, method = "PUT") =>
    (await fetch(line.split(" ").at(-1) + path, { method, headers: { "x-user": user } })).status;
  return { plane, send, queries: (subject, resource) => agent.answer({ subject, action: "node.query", resource }) };
}

test("the example's policy passes its own tests", async () => {
  expect(await rhabac(["validate", "--strict", POLICY])).toMatchObject({ status: 0, stderr: "" });
  expect((await rhabac(["test", POLICY])).stdout).toContain("2 passed, 0 failed");
});

test("the service registers organizations, adds members, and forms and deletes topologies", async () => {
  const { plane, send, queries } = await startService();
  for (const node of ["n1", "n2", "n3"]) expect(await send("staff", `/nodes/${node}`)).toBe(201);
  expect([await send("eve", "/orgs/initech"), await send("di", "/orgs/globex")]).toEqual([201, 201]);
  const [latest] = (await plane.admin.call("ListVersions", {})).versions;
  expect(latest).toMatchObject({ author: "provisioning", counts: { added: 3 } });
  expect(await send("eve", "/orgs/initech/members/bo")).toBe(201);
  expect(await queries("user:bo", "node:n1")).toBe("no-rule");

  expect(await send("eve", "/orgs/initech/topologies/edge?node=n1&node=n2")).toBe(201);
  expect([await queries("user:bo", "node:n1"), await queries("user:di", "node:n1")]).toEqual(["allow", "no-rule"]);
  expect(await send("di", "/orgs/globex/topologies/plant?node=n3&node=n2")).toBe(404);
  expect(await queries("user:di", "node:n3")).toBe("no-rule");

  // Only an owner runs an organization, and nobody takes over a name.
  expect(await send("bo", "/orgs/initech/members/cy")).toBe(403);
  expect(await send("di", "/orgs/initech/topologies/edge", "DELETE")).toBe(403);
  expect([await send("cy", "/orgs/initech"), await send("di", "/orgs/globex/members/bo")]).toEqual([409, 409]);
  expect([await send("staff", "/orgs/own"), await send("eve", "/orgs/Bad:Name")]).toEqual([403, 400]);

  // Pushing the files again leaves all that alone.
  expect((await plane.cli("push", POLICY)).status).toBe(0);
  expect(await send("eve", "/orgs/initech/topologies/edge", "DELETE")).toBe(200);
  expect(await queries("user:bo", "node:n1")).toBe("no-rule");
  const race = [send("di", "/orgs/globex/topologies/plant?node=n2"), send("eve", "/orgs/initech/topologies/b?node=n2")];
  expect((await Promise.all(race)).sort()).toEqual([201, 404]);
  expect(await send("di", "/orgs/globex/topologies/lab?node=n1")).toBe(201);
  expect(await queries("user:di", "node:n1")).toBe("allow");
});
