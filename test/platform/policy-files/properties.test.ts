import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { loadPolicy } from "../../../platform/policy-files/load-policy.js";
import { warningsOf } from "../../../platform/policy-files/warnings.js";
import { folder, write } from "../../support/files.js";
import { ask } from "../../support/policies.js";
import { ROOT } from "../../support/processes.js";
import { definitionsOf, diagnosticsOf, load } from "./reading.js";

const example = (name) => readFileSync(join(ROOT, "policies", name), "utf8");

test("the order, splitting and format of files change nothing", () => {
  const text = example("starter/policy.yaml");
  const policy = parse(text);
  const pieces = Object.entries(policy).flatMap(([section, items]) =>
    Object.entries(items).map(([id, item]) => ({ [section]: { [id]: item } })),
  );
  const ids = Object.keys(policy.resources);
  const requests = ids.flatMap((subject) =>
    ids.flatMap((resource) => ["doc.read", "doc.delete"].map((action) => ({ subject, action, resource }))),
  );
  const meaningOf = (loaded) => [definitionsOf(loaded), requests.map((request) => ask(loaded.policy, request))];
  const expected = meaningOf(load(text));
  const every = { minLength: pieces.length, maxLength: pieces.length };
  const names = fc.array(fc.constantFrom("a.yaml", "z.yml", "m/b.yaml", "c.json", "m/n/d.json"), every);
  const property = fc.property(fc.shuffledSubarray(pieces, every), names, (shuffled, homes) => {
    const files = {};
    for (const [i, name] of homes.entries()) {
      const document = name.endsWith(".json") ? JSON.stringify(shuffled[i]) : `---\n${stringify(shuffled[i])}`;
      files[name] = `${files[name] ?? ""}${document}\n`;
    }
    expect(meaningOf(load(files))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

const JUNK = [
  ..."{}[]:,-?*&!|>#%@`\"'\\\n\t \0\ufeff\u0301",
  ...[
    "",
    ": ",
    "\n  ",
    "\n---\n",
    "<<: ",
    "&a ",
    "*a ",
    "!!map ",
    "!!null ",
    "? ",
    "null",
    "007",
    ".nan",
    "1e999",
    "[]",
    "{}",
  ],
  ...["__proto__", '"\\ud800"', '"\\U00110000"', "root", "%YAML 1.1\n"],
];

test.each([
  ["p.yaml", example("clinic/policy.yaml")],
  ["p.yaml", example("field-crew/policy.yaml")],
  ["p.json", JSON.stringify(parse(example("field-crew/policy.yaml")), null, 1)],
])("mangled text loads or gives located errors, and never crashes: %s %#", (name, original) => {
  const path = folder({ "depot.geojson": example("field-crew/depot.geojson") });
  const words = original.split(/("[^"\n]*"|[\w.:-]*\w)/);
  const edit = fc.tuple(
    fc.nat(words.length - 1),
    fc.oneof(fc.constantFrom(...JUNK), fc.constantFrom(...words)),
    fc.boolean(),
  );
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const mangled = [...words];
    for (const [at, junk, replaces] of edits) mangled[at] = replaces ? junk : junk + mangled[at];
    const text = mangled.join("");
    write(path, { [name]: text });
    const errors = diagnosticsOf(() => {
      const { policy, files } = loadPolicy(path);
      warningsOf(policy, files);
    });
    for (const { line, column } of errors) {
      expect(column).toBeGreaterThan(0);
      expect(column).toBeLessThanOrEqual(text.split("\n")[line - 1].length + 1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
