import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { rhabac } from "../support/processes.js";

const validate = (text, ...flags) => rhabac(["validate", "p.yaml", ...flags], { cwd: folder({ "p.yaml": text }) });

const BAD = "rules:\n  r: {allow: x, subjct: root}\n  東京e\u0301: {allow: x, when: contxt.a}\n";
const BRANCHES = `resources:
  group:banned:
  org:acme:
  team:a: {partOf: org:acme}
  user:ana: {memberOf: [group:banned, team:a]}
  group:deep: {partOf: org:acme}
  user:bo: {memberOf: [group:deep, org:acme]}
  group:mid: {memberOf: group:banned}
  user:cy: {memberOf: [group:mid, team:a]}
rules:
  ban: {deny: read, subject: group:banned}
  team: {allow: read, subject: team:a}
`;

test("a valid policy is counted", async () => {
  expect(await validate("resources:\n  a:b:\nrules:\n  r: {allow: x}")).toEqual({
    status: 0,
    stdout: "p.yaml is valid: 1 resource, 1 rule, 0 guards, 0 tests\n",
    stderr: "",
  });
});

test("each error shows its line, a caret and a fix", async () => {
  expect(await validate(BAD)).toEqual({
    status: 2,
    stdout: "",
    stderr: `p.yaml:2:17: error: unknown key "subjct"
  2 |   r: {allow: x, subjct: root}
    |                 ^
    = did you mean "subject"?

p.yaml:3:26: error: "contxt" is not a name that conditions know
  3 |   東京e\u0301: {allow: x, when: contxt.a}
    |                           ^
    = did you mean "context"?

p.yaml is not valid: 2 errors
`,
  });
});

test("--json reports on each path, and one bad path fails the run", async () => {
  const { status, stdout, stderr } = await validate(BAD, "nowhere", "--json");
  expect([status, stderr]).toEqual([2, ""]);
  expect(JSON.parse(stdout)).toMatchObject({
    valid: false,
    policies: [
      { path: "p.yaml", valid: false, diagnostics: [{ file: "p.yaml", line: 2, column: 17 }, { line: 3 }] },
      { path: "nowhere", diagnostics: [{ message: "cannot read it: no such file or directory" }] },
    ],
  });
});

test("an allow that wins by depth in another branch draws a warning, which only --strict fails on", async () => {
  const warned = await validate(BRANCHES);
  expect(warned.status).toBe(0);
  expect(warned.stderr).toMatch(/^p.yaml:11:3: warning: .*team.*overrides: nested.*guard/s);
  expect(await validate(BRANCHES, "--strict")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("p.yaml fails --strict: 1 warning"),
  });
  expect(await validate(`${BRANCHES}settings: {overrides: nested}`, "--strict")).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("an edge's condition that hangs on another conditional edge draws a warning", async () => {
  const { status, stderr } = await validate(
    'resources:\n  group:a: {members: context.a}\n  group:b:\n    members: member.under("group:a")',
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/^p.yaml:4:\d+: warning: under\("group:a"\) could hang on a conditional edge/);
});
