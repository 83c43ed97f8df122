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
