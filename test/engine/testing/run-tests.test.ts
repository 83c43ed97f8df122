import { expect, test } from "vitest";
import { TestRun } from "../../../engine/testing/run-tests.js";
import { test as schema } from "../../../engine/testing/schema.js";
import { itemsOf } from "../../support/policies.js";

const items = itemsOf({
  resources: { "user:ana": {}, "user:two words": {} },
  rules: {
    read: { allow: "read", output: '{"mask": true}' },
    open: { allow: "open", when: "facts.safe" },
    wipe: { allow: "wipe" },
  },
  guards: { fresh: { actions: "wipe", require: 'link.age < duration("30s")' } },
});
const failureOf = (steps, run = new TestRun(items)) => run.run("case", schema.parse({ steps })).failure;
const READ = "user:ana read root";

test.each([
  [{ deny: READ }, "expected deny, got allow (rule read)"],
  [{ allow: "user:bob read root" }, "expected allow, got deny (unknown-subject)"],
  [{ allow: READ, reason: "no-rule" }, 'expected reason "no-rule", got "rule"'],
  [{ allow: READ, by: [] }, 'expected by [], got ["read"]'],
  [{ allow: READ, gives: { outputs: {} } }, 'expected outputs {}, got {"read":{"mask":true}}'],
  [{ allow: READ, fields: ["a", "b"], partial: true, gives: { fields: "a" } }, 'expected fields ["a"], got ["a","b"]'],
  [{ deny: READ, subject: { parents: "root" } }, "it is invalid"],
  [{ put: { "user:bob": {} }, refused: true }, "expected a refusal, but the change was accepted"],
  [{ delete: "user:bob" }, "the change was refused"],
  [{ delete: "user:bob", refused: "quorum" }, "expected a refusal by quorum"],
])("%j fails", (step, message) => {
  expect(failureOf([{ allow: READ }, step, { deny: READ }])).toMatchObject({
    step: 1,
    message: expect.stringContaining(message),
  });
});

test("facts expire and the link ages with the clock", () => {
  const steps = [
    { facts: { safe: true }, for: "30s" },
    { offline: true },
    { wait: "29s" },
    { allow: "user:ana open root" },
    { allow: '"user:two words" wipe root' },
    { wait: "1s" },
    { deny: "user:ana open root" },
    { deny: "user:ana wipe root", by: "fresh" },
    { offline: false },
    { allow: "user:ana wipe root" },
  ];
  expect(failureOf(steps)).toBeUndefined();
});

test("each test starts from the policy as written", () => {
  const run = new TestRun(items);
  for (const change of [{ revoke: "user:ana" }, { delete: "user:ana" }]) {
    expect(failureOf([change, { deny: READ }], run)).toBeUndefined();
    expect(failureOf([{ allow: READ }], run)).toBeUndefined();
  }
});

test("a rule is reached once it applies, and a guard once it is tested", () => {
  const run = new TestRun(items);
  const unreached = () => run.unreached().map(({ id }) => id);
  failureOf([{ allow: READ }, { deny: "user:ana open root" }], run);
  expect(unreached()).toEqual(["open", "wipe", "fresh"]);
  failureOf([{ allow: "user:ana wipe root" }], run);
  expect(unreached()).toEqual(["open"]);
});
