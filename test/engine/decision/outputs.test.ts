import { expect, test } from "vitest";
import { ask, policyOf } from "../../support/policies.js";

const askWith = (rules, request = {}) =>
  ask(policyOf({ resources: { "user:ana": {} }, rules }), {
    subject: "user:ana",
    action: "read",
    resource: "root",
    ...request,
  });

const far = { allow: "read" };
const near = { allow: "read", subject: "user:ana" };

test("only the rules that decide give outputs", () => {
  const reply = askWith({
    a: { ...near, output: "1" },
    b: { ...near, output: '{"x": [2]}' },
    c: { ...far, output: "3" },
  });
  expect(reply.outputs).toEqual({ a: 1, b: { x: [2] } });
});

test("an output that fails denies, unless its rule is outranked", () => {
  const broken = { ...far, output: "context.missing" };
  expect(askWith({ broken, far })).toMatchObject({ decision: "deny", reason: "error", by: ["broken"] });
  expect(askWith({ broken, near })).toMatchObject({ decision: "allow", by: ["near"] });
});

test("a mask whose condition is unknown denies if it would have decided", () => {
  const mask = { ...far, when: "context.remote", output: '"initials"' };
  expect(askWith({ mask })).toMatchObject({ decision: "deny", reason: "error", by: ["mask"] });
  expect(askWith({ mask, far })).toMatchObject({ decision: "deny", reason: "error", by: ["mask"] });
  expect(askWith({ mask, near }).decision).toBe("allow");
  expect(askWith({ mask, no: { deny: "read" } })).toMatchObject({ reason: "rule", by: ["no"] });
});

test("a field that is denied gives no output", () => {
  const rules = {
    a: { ...far, fields: "a", output: "1" },
    b: { ...far, fields: "b", output: "2" },
    secret: { deny: "read", fields: "b.secret" },
  };
  const reply = askWith(rules, { fields: ["a", "b"], partial: true });
  expect([reply.fields, reply.by, reply.outputs]).toEqual([["a"], ["a"], { a: 1 }]);
  expect(askWith(rules, { fields: ["a", "b"] }).outputs).toEqual({});
});
