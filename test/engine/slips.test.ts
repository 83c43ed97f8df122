import { expect, test } from "vitest";
import { lint } from "../../engine/lint/lint.js";
import { ask, policyOf } from "../support/policies.js";

test("a run of accents that would take minutes to normalize is refused", () => {
  const policy = policyOf({ rules: { all: { allow: "*" } } });
  const check = (marks) =>
    ask(policy, { subject: "root", action: "a", resource: "root", context: { text: `a${marks}` } });
  expect(check("\u0301".repeat(30)).decision).toBe("allow");
  expect(() => check("\u0301".repeat(200_000) + "\u0316".repeat(200_000))).toThrow("more than 30 accents");
});

test("actions listed with a space between them are warned of", () => {
  expect(lint(policyOf({ rules: { no: { deny: "read write" } } }))).toMatchObject([
    { id: "no", path: ["deny"], fix: "list several as [a, b]" },
  ]);
});

test("fields listed without brackets are refused", () => {
  expect(() => policyOf({ rules: { no: { deny: "edit", fields: "ssn, salary" } } })).toThrow("is not one field");
});

test("a gathered name that nothing stores is warned of", () => {
  const rules = { no: { deny: "share", when: '"secret" in resource.gathered("label")' } };
  expect(lint(policyOf({ resources: { "doc:1": { attr: { labels: ["secret"] } } }, rules }))).toMatchObject([
    { id: "no", fix: 'did you mean "labels"?' },
  ]);
});

test("a mask that hangs on a conditional edge is warned of", () => {
  const resources = { "group:remote": { members: "context.remote" } };
  const rules = { mask: { allow: "read", subject: "group:remote", output: '"redact"' } };
  expect(lint(policyOf({ resources, rules }))).toMatchObject([{ id: "mask", path: ["output"] }]);
});
