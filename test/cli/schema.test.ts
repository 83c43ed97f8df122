import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { findPolicyFiles } from "../../platform/policy-files/find-files.js";
import { ROOT, rhabac } from "../support/processes.js";

const schema = JSON.parse(readFileSync(join(ROOT, "policy.schema.json"), "utf8"));
const accepts = new Ajv({ allowUnionTypes: true }).compile(schema);

test("the command prints the schema that is shipped", async () => {
  expect(JSON.parse((await rhabac(["schema", "--json"])).stdout)).toEqual(schema);
});

test("it accepts every example", () => {
  for (const file of findPolicyFiles(join(ROOT, "policies"))) {
    for (const document of parseAllDocuments(readFileSync(file, "utf8"), { merge: true }))
      expect(accepts(document.toJS()) || accepts.errors, file).toBe(true);
  }
});

test.each([
  "rule: {}",
  "rules: [{allow: x}]",
  "rules: {r: {allow: x, subjct: root}}",
  "rules: {r: {allow: x, subject: [a:b, a:c]}}",
  "rules: {r: {allow: x, when: }}",
  "rules: {r: {allow: []}}",
  "guards: {g: {actions: x}}",
  "settings: {undecided: permit}",
  "resources: {a:b: {attr: [x]}}",
  "schedules: {s: {days: mon}}",
  "areas: {a: {center: {lat: 91, lon: 0}, radius: 5}}",
  "tests: {t: {steps: [{alow: a:b x a:b}]}}",
])("it rejects %s", (text) => {
  expect(accepts(parse(text))).toBe(false);
});
