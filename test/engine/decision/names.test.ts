import { describe, expect, test } from "vitest";
import { ask, policyOf } from "../../support/policies.js";

const decisionOf = (policy, subject, action = "read", resource = "root") =>
  ask(policy, { subject, action, resource }).decision;

describe.each(["__proto__", "constructor", "toString", "a:b:c", "*", "two words", "nul\0", "a/b"])(
  "the name %j",
  (name) => {
    test("is an id and a rule id like any other", () => {
      const policy = policyOf({
        resources: { [`group:${name}`]: {}, [`user:${name}`]: { memberOf: `group:${name}` }, "user:other": {} },
        rules: { [name]: { allow: "read", subject: `group:${name}`, output: "1" } },
      });
      const reply = ask(policy, { subject: `user:${name}`, action: "read", resource: "root" });
      expect(reply).toMatchObject({ decision: "allow", by: [name] });
      expect(Object.entries(reply.outputs)).toEqual([[name, 1]]);
      expect(decisionOf(policy, "user:other")).toBe("deny");
    });

    test("is an attribute only where it is given", () => {
      const key = JSON.stringify(name);
      const policy = policyOf({
        resources: { "user:has": { attr: { [name]: 1 } }, "user:below": { partOf: "user:has" }, "user:lacks": {} },
        rules: {
          own: { allow: "read", when: `${key} in subject.attr` },
          above: { allow: "inherit", when: `subject.inherited(${key}) == 1` },
        },
      });
      expect(decisionOf(policy, "user:has")).toBe("allow");
      expect(decisionOf(policy, "user:lacks")).toBe("deny");
      expect(decisionOf(policy, { id: "user:lacks", attr: { [name]: 1 } })).toBe("allow");
      expect(decisionOf(policy, "user:below", "inherit")).toBe("allow");
      expect(decisionOf(policy, "user:lacks", "inherit")).toBe("deny");
    });

    test("finds no type, resource or action that was not defined", () => {
      const policy = policyOf({ resources: { "user:ana": {} }, rules: { read: { allow: "read" } } });
      const reasonOf = (subject, action) => ask(policy, { subject, action, resource: "root" }).reason;
      expect(reasonOf({ id: `${name}:x`, parents: ["root"] }, "read")).toBe("unknown-subject");
      expect(reasonOf(`user:${name}`, "read")).toBe("unknown-subject");
      expect(reasonOf("user:ana", name)).toBe("no-rule");
    });
  },
);

test("an id splits at its first colon", () => {
  const rules = { parts: { allow: "read", output: "[subject.type, subject.name, resource.type]" } };
  const reply = ask(policyOf({ resources: { "urn:a:b": {} }, rules }), {
    subject: "urn:a:b",
    action: "read",
    resource: "root",
  });
  expect(reply.outputs).toEqual({ parts: ["urn", "a:b", "root"] });
});

describe.each([
  ["caf\u00e9", "cafe\u0301"],
  ["cafe\u0301", "caf\u00e9"],
])("an accent in another spelling", (written, asked) => {
  const policy = policyOf({
    settings: { undecided: "allow", external: { guest: { partOf: "root" } } },
    resources: { [`group:${written}`]: {}, "user:ana": { attr: { [written]: "stored" } } },
    rules: {
      group: { deny: "read", subject: `group:${written}` },
      action: { deny: written },
      field: { deny: "edit", fields: written },
      attr: { deny: "spoof", when: `subject.attr["${written}"] == "stored"` },
    },
    revocations: { [`session:${written}`]: {} },
  });

  test.each([
    ["group", { subject: `group:${asked}` }],
    ["group", { subject: { id: "guest:x", parents: [`group:${asked}`] } }],
    ["action", { action: asked }],
    ["field", { action: "edit", fields: [asked] }],
    ["attr", { action: "spoof", subject: { id: "user:ana", attr: { [asked]: "given" } } }],
    ["session:caf\u00e9", { subject: { id: "user:ana", session: asked } }],
  ])("does not slip past %s", (by, request) => {
    const reply = ask(policy, { subject: "user:ana", action: "read", resource: "root", ...request });
    expect(reply).toMatchObject({ decision: "deny", by: [by], unknown: [] });
  });
});
