import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { rhabac } from "../support/processes.js";

const GOOD = `rules:
  read: {allow: read}
  idle: {allow: write}
guards:
  unused: {actions: write, require: context.ok}
tests:
  __proto__: {steps: {allow: root read root}}
`;
const FILES = {
  "good.yaml": GOOD,
  "failing.yaml": `${GOOD}  wrong:\n    steps:\n      - wait: 1s\n      - deny: root read root\n`,
  "broken.yaml": "rules: [",
};
const run = (...args) => rhabac(["test", ...args], { cwd: folder(FILES) });

test("it lists the tests and what none reached, and ends with the count", async () => {
  expect(await run("good.yaml")).toEqual({
    status: 0,
    stderr: "",
    stdout: `good.yaml
  ok    __proto__
  no test reached the rule idle (good.yaml:3:3)
  no test reached the guard unused (good.yaml:5:3)

1 passed, 0 failed
`,
  });
});

test("a failure shows its step and why, and exits 1", async () => {
  const { status, stdout } = await run("failing.yaml", "good.yaml");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /FAIL {2}wrong\n +failing.yaml:11:9: step 2: .*\n +- deny: root read root\n\n +allow \(rule: read\)/,
  );
  expect(stdout).toMatch(/\n2 passed, 1 failed\n$/);
});

test("a policy that does not load counts as failed and exits 2, and the others still run", async () => {
  const { status, stdout, stderr } = await run("broken.yaml", "good.yaml");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^broken.yaml:1:9: error/);
  expect(stdout).toMatch(/\n1 passed, 1 failed\n$/);
});

test("--json says the same", async () => {
  const { status, stdout } = await run("failing.yaml", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    passed: 1,
    failed: 1,
    policies: [
      {
        tests: [
          { name: "__proto__", passed: true },
          { name: "wrong", passed: false, failure: { line: 11, step: 2 } },
        ],
        unreached: [
          { kind: "rule", id: "idle" },
          { kind: "guard", id: "unused" },
        ],
      },
    ],
  });
});
