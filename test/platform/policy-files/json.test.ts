import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJsonText } from "../../../platform/policy-files/json-syntax.js";
import { errorsOf, read } from "./reading.js";

const POLICY = { rules: { r: { deny: ["a/b"], when: 'context.a == "é\\t"' } } };

test.each([0, 2, "\t"])("JSON indented by %j", (indent) => {
  expect(read({ "p.json": JSON.stringify(POLICY, null, indent) })).toEqual(POLICY.rules);
});

test("values in a row are several documents, and $schema is passed over", () => {
  expect(
    read({ "p.json": '{"$schema": "x"}\n{"rules": {"a": {"deny": "x\\/y"}}}{"rules": {"b": {"deny": 1.10}}}' }),
  ).toEqual({
    a: { deny: ["x/y"] },
    b: { deny: ["1.10"] },
  });
});

test.each([
  [
    '{"rules": {\n\t"r": {"deny": "x"},\n\t"\\u0072": {"allow": "x"}}}',
    '3:2 "r" is defined twice, first on line 2; merge the two, or rename one',
  ],
  [
    '{"rules": {\n\t"r": {"deny": "x", "when": "\\"\\u00e9\\" == contxt.a"}}}',
    '2:44 "contxt" is not a name that conditions know; did you mean "context"?',
  ],
  [
    '{"resources": {"a:b": {"attr": {\n// note\n"banned": true}}}}',
    '2:1 this is not valid JSON: expected a key in double quotes, found "/"; JSON has no comments; remove it, or use a .yaml file',
  ],
  [
    '{"rules": {"r": {"deny": ["x",]}}}',
    '1:31 this is not valid JSON: expected a value, found "]"; remove the comma before it',
  ],
  [
    '{"rules": {"r": {"deny": "x"}',
    "1:30 this is not valid JSON: expected a comma or }, found the end of the file; check the commas, brackets and double quotes",
  ],
  [
    '{"a": 007}',
    '1:7 this is not valid JSON: expected a value, found "007"; check the commas, brackets and double quotes',
  ],
  [
    '{"a": "C:\\dir"}',
    '1:7 this is not valid JSON: this text is not closed, or holds a tab or a bad escape; write \\\\, \\" and \\t in it',
  ],
  [
    '{"resources": {"a:b": {"attr": {"n": 9007199254740993}}}}',
    "1:38 n is past 2^53 - 1, where numbers lose digits; write it as text, in quotes",
  ],
  [
    '{"rules": {"r": {"deny": "x", "deny": "y"}}}',
    '1:31 "deny" is defined twice, first on line 1; merge the two, or rename one',
  ],
  [
    '{"resources": {"a:b": {"attr": {"\\u00e9": 1, "e\\u0301": 2}}}}',
    '1:46 "é" is defined twice, first on line 1; merge the two, or rename one',
  ],
  [" \n", "1:1 the file is empty; delete it, or put {} in it"],
])("%j is refused", (text, error) => {
  expect(errorsOf({ "p.json": text })).toEqual([`p.json:${error}`]);
});

test("the reader takes what JSON.parse takes, as the same value, and nothing else", () => {
  const junk = fc.constantFrom("", "", ...'{}[]",:\\ \n\t0-.eEtu/');
  const property = fc.property(
    fc.json({ maxDepth: 4, stringUnit: "binary" }),
    fc.nat(),
    fc.nat(2),
    junk,
    (json, seed, cut, added) => {
      const at = seed % (json.length + 1);
      const text = json.slice(0, at) + added + json.slice(at + cut);
      const { documents } = parseJsonText(text);
      let expected: unknown[];
      try {
        expected = [JSON.parse(text)];
      } catch {
        expected = [];
      }
      expect(JSON.stringify(documents.length === 1 ? documents : [])).toBe(JSON.stringify(expected));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
