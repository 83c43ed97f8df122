import { join } from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { ROOT, rhabac, startAgent } from "../support/processes.js";

const STARTER = join(ROOT, "policies/starter");
const nowhere = () => ["--grpc", `unix:${join(folder(), "none.sock")}`];
const check = (args, policy = STARTER) => rhabac(["check", ...args, "--policy", policy, ...nowhere()]);
const policyOf = (text) => folder({ "p.yaml": text });

test("an agent and the files give the same output and status", async () => {
  const { grpc } = await startAgent(STARTER);
  for (const [status, start, ...args] of [
    [0, "allow (rule: editors-write)\n", "user:ana", "doc.delete", "doc:plan", "--context", '{"mfa": true}'],
    [1, "deny (guard: delete-needs-mfa)\n  unknown in delete-needs-mfa:", "user:ana", "doc.delete", "doc:plan"],
    [1, '{"decision":"deny","reason":"unknown-subject"', "user:nobody", "doc.read", "doc:plan", "--json"],
    [1, "deny (no-rule)", '{"id": "user:ana", "active": []}', "doc.edit", "doc:plan", "--explain"],
    [
      0,
      '{"decision":"allow"',
      "user:ana",
      "doc.read",
      "doc:plan",
      "--fields",
      "a, b",
      "--partial",
      "--explain",
      "--json",
    ],
    [2, '{"error":', "ana", "doc.read", "doc:plan", "--json"],
    [2, '{"error":', "user:ana", "doc.read", "doc:plan", "--context", '{"n": 9007199254740993}', "--json"],
    [2, '{"error":', "user:ana", "doc.read", "doc:plan", "--context", "[]", "--json"],
  ]) {
    const [local, remote] = await Promise.all([check(args), rhabac(["check", ...args, "--grpc", grpc])]);
    expect([local.status, local.stdout.slice(0, start.length)]).toEqual([status, start]);
    expect(remote).toEqual(local);
  }
});

test("--explain shows both paths, each candidate with its distances and condition, and why", async () => {
  const policy = policyOf(`resources:
  org:acme:
  group:ops: {partOf: org:acme}
  user:ana: {memberOf: group:ops}
  doc:plan: {partOf: org:acme}
rules:
  staff: {allow: read, subject: org:acme}
  late: {deny: read, subject: group:ops, resource: org:acme, when: context.hour > 17}`);
  const { stdout } = await check(["user:ana", "read", "doc:plan", "--explain", "--context", '{"hour": 18}'], policy);
  expect(stdout).toMatch(/^deny \(rule: late\)\n/);
  expect(stdout).toMatch(
    /Up from the subject.*\n +0 +user:ana +memberOf group:ops\n +1 +group:ops +partOf org:acme\n +2 +org:acme.*\n +3 +root\n/,
  );
  expect(stdout).toMatch(/Up from the resource\n +0 +doc:plan +partOf org:acme\n +1 +org:acme.*\n +2 +root\n/);
  expect(stdout).toMatch(
    /\* deny +late +1 group:ops +1 org:acme +\w+: context.hour > 17\n +allow +staff +2 org:acme +2 root +-\n/,
  );
  expect(stdout).toMatch(/\nWhy\n.*late/s);
});

test("--at, --node and --facts set the scene", async () => {
  const policy = policyOf(`resources: {node:a: {}}
rules:
  r: {allow: read, when: 'now == timestamp("2030-01-01T00:00:00Z") && node.name == "a" && facts.ok'}`);
  const scene = ["--at", "2030-01-01T01:00:00+01:00", "--node", "node:a", "--facts", '{"ok": true}'];
  expect((await check(["root", "read", "root", ...scene], policy)).status).toBe(0);
});

test.each([
  [["root", "read"], "check takes SUBJECT ACTION RESOURCE, or --batch FILE"],
  [["root", "read", "root", "--batch", "-"], "check takes SUBJECT ACTION RESOURCE, or --batch FILE"],
  [["root", "read", "root", "--context", "{a: 1}"], "--context is not JSON"],
  [["root", "{name: read}", "root"], "the action is not JSON"],
  [["root", "read", "root", "--at", "2027-01-04"], '--at "2027-01-04" is not an instant'],
  [["root", "read", "root", "--contxt", "{}"], "unknown option"],
])("%j exits 2, which is not a deny", async (args, message) => {
  expect(await check(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("so do a bad policy, an agent that is away, and a time for an agent", async () => {
  const request = ["root", "read", "root"];
  const broken = await check([...request, "--json"], policyOf("rules: ["));
  expect([broken.status, JSON.parse(broken.stdout).diagnostics[0].line]).toEqual([2, 1]);
  expect(await rhabac(["check", ...request, ...nowhere()])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("start one with `rhabac agent"),
  });
  expect(await rhabac(["check", ...request, "--at", "2027-01-04T09:00:00Z", ...nowhere()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--at needs --policy"),
  });
});
