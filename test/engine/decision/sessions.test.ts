import { expect, test } from "vitest";
import { ask, policyOf } from "../../support/policies.js";

const policy = policyOf({
  resources: {
    "org:acme": { attr: { level: 5 } },
    "role:staff": {},
    "role:buyer": { memberOf: "role:staff" },
    "role:payer": {},
    "role:admin": {},
    "role:senior": { when: "member.attr.level >= 3" },
    "user:ana": { partOf: "org:acme", memberOf: ["role:buyer", "role:payer", "role:senior"], attr: { level: 3 } },
  },
  rules: {
    enter: { allow: "enter", subject: "org:acme" },
    read: { allow: "read", subject: "role:staff" },
    order: { allow: ["order", "approve", "pay"], subject: "role:buyer" },
    "no-approval": { deny: "approve", subject: "role:payer" },
    wipe: { allow: "wipe", subject: "role:admin" },
    sign: { allow: "sign", when: "subject.attr.level >= 3" },
    audit: { allow: "audit", when: 'subject.inherited("level") >= 3' },
    mentor: { allow: "mentor", subject: "role:senior" },
    list: { allow: "list", output: "subject.active" },
  },
  guards: { "one-hat": { actions: "pay", require: '!("role:payer" in subject.active)' } },
  revocations: { "session:stolen": {} },
});

const askAs = (session, action) => ask(policy, { subject: { id: "user:ana", ...session }, action, resource: "root" });

test.each([
  ["no list leaves every role", {}, "order", "allow"],
  ["an empty list leaves none", { active: [] }, "order", "deny"],
  ["partOf parents stay", { active: [] }, "enter", "allow"],
  ["an active role brings what is above it", { active: ["role:buyer"] }, "read", "allow"],
  ["a higher role may be active alone", { active: ["role:staff"] }, "read", "allow"],
  ["a higher role does not bring the lower", { active: ["role:staff"] }, "order", "deny"],
  ["a role that is not held is ignored", { active: ["role:admin", "role:none"] }, "wipe", "deny"],
  ["dropping a role keeps its denies", { active: ["role:buyer"] }, "approve", "deny"],
  ["a guard sees every role without a list", {}, "pay", "deny"],
  ["a guard sees the list in both passes", { active: ["role:buyer"] }, "pay", "allow"],
  ["a hidden attribute is missing", { hide: ["level"] }, "sign", "deny"],
  ["the request cannot replace it", { hide: ["level"], attr: { level: 9 } }, "sign", "deny"],
  ["nor can an ancestor", { hide: ["level"] }, "audit", "deny"],
  ["edges miss it too", { hide: ["level"] }, "mentor", "deny"],
  ["hiding another changes nothing", { hide: ["other"] }, "mentor", "allow"],
  ["a revoked session is denied", { session: "stolen" }, "enter", "deny"],
  ["another session is not", { session: "fresh" }, "enter", "allow"],
])("%s", (_, session, action, decision) => {
  expect(askAs(session, action).decision).toBe(decision);
});

test("subject.active is all that the narrowed subject is under", () => {
  expect(askAs({ active: ["role:buyer"] }, "list").outputs).toEqual({
    list: ["org:acme", "role:buyer", "role:staff", "root", "user:ana"],
  });
});

test("giving up a group does not shed the mask that comes with it", () => {
  const policy = policyOf({
    resources: { "group:interns": {}, "user:a": { memberOf: "group:interns" } },
    rules: { read: { allow: "read", output: 'subject.under("group:interns") ? "masked" : "full"' } },
  });
  expect(ask(policy, { subject: { id: "user:a", active: [] }, action: "read", resource: "root" }).outputs).toEqual({
    read: "masked",
  });
});
