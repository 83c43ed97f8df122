import { expect, test } from "vitest";
import { warningsOf } from "../../../platform/policy-files/warnings.js";
import { ask } from "../../support/policies.js";
import { attr, brief, errorsOf, load, read, rule, step } from "./reading.js";

test("every document of a file counts, and lines run on through them", () => {
  const text = "---\nrules:\n  a: {allow: x}\n---\n# nothing\n...\n---\nrules:\n  b: {deny: x}\n";
  expect(read(text)).toEqual({ a: { allow: ["x"] }, b: { deny: ["x"] } });
  expect(errorsOf(`${text}---\nrules:\n  a: {deny: y}`)).toEqual([
    '12:3 the rule "a" is defined twice, first at p.yaml:3:3; merge the two, or rename one',
  ]);
});

test.each([
  ["a section", "rules:\n  a: {deny: x}\nrules:\n  b: {allow: x}", '3:1 "rules" is defined twice, first on line 1'],
  ["an id", "rules:\n  a: {deny: x}\n  'a': {allow: x}", '3:3 "a" is defined twice, first on line 2'],
  ["an attribute", attr("{l: [{a: 1, a: 2}]}"), '3:23 "a" is defined twice, first on line 3'],
  [
    "an accent's two spellings",
    "resources:\n  a:\u00e9:\n  a:e\u0301:",
    '3:3 "a:\u00e9" is defined twice, first on line 2',
  ],
])("a repeated key is an error: %s", (_, text, error) => {
  expect(errorsOf(text)).toEqual([`${error}; merge the two, or rename one`]);
});

test.each(["", "%YAML 1.1\n---\n"])("NO, times and dates stay text after %j", (head) => {
  const text = head + attr("{country: NO, on: off, at: 8:00, day: 2027-01-01, id: !!str 007, n: 9007199254740991}");
  expect(read(text)["a:b"].attr).toEqual({
    country: "NO",
    on: "off",
    at: "8:00",
    day: "2027-01-01",
    id: "007",
    n: 2 ** 53 - 1,
  });
});

test("Monday and 8:00 mean what they say", () => {
  const { policy } = load(
    `${rule('when: during("s")')}schedules:\n  s: {zone: UTC, days: Monday, from: 8:00, to: 9:30}`,
  );
  const at = (time) =>
    ask(policy, { subject: "root", action: "read", resource: "root" }, { now: Date.parse(`2027-01-${time}Z`) })
      .decision;
  expect(["04T07:59", "04T08:00", "04T09:30", "05T08:00"].map(at)).toEqual(["deny", "allow", "deny", "deny"]);
});

test("a merge gives way to the map's own keys, and to earlier merges", () => {
  const { c } = read(
    "rules:\n  a: &a {deny: x, fields: f}\n  b: &b {deny: y, fields: g, when: true}\n  c: {deny: z, <<: [*a, *b]}",
  );
  expect(c).toEqual({ deny: ["z"], fields: ["f"], when: "true" });
  expect(errorsOf(attr("{a: &a 1, b: {<<: *a}}"))).toEqual([
    "3:29 only a map can be merged with <<; point it at an anchored map",
  ]);
  expect(read(attr('{"<<": 1}'))["a:b"].attr).toEqual({ "<<": 1 });
});

test("where text is due, a number or a boolean stays as it was written", () => {
  expect(read("rules:\n  007: {allow: [007, true, 1e3], fields: 1.10}\nsettings: {protected: 0x1F}")).toEqual({
    "007": { allow: ["007", "true", "1e3"], fields: ["1.10"] },
    protected: ["0x1F"],
  });
  const { files } = load(
    step("{allow: [a:b, 007, a:b], by: 007, requestId: 010, subject: {session: 007, hide: [1.0]}}"),
  );
  expect(files.tests.get("t").steps).toEqual([
    { allow: ["a:b", "007", "a:b"], by: ["007"], requestId: "010", subject: { session: "007", hide: ["1.0"] } },
  ]);
  expect(files.diagnostics).toEqual([]);
});

test("where any value will do, 007 is a number and draws a warning, even if an alias of it is text", () => {
  const text = `rules:\n  r: {allow: x, fields: &f [007]}\n${attr("{codes: *f}")}`;
  expect(read(text)).toEqual({ r: { allow: ["x"], fields: ["007"] }, "a:b": { attr: { codes: [7] } } });
  const { policy, files } = load(text);
  expect(warningsOf(policy, files).map(brief)).toEqual([
    "2:29 007 is read as the number 7; if it is text, put it in quotes",
  ]);
});

test.each(["__proto__", "constructor", "toString"])("%s is a name like any other", (name) => {
  const policy = {
    resources: { [`${name}:${name}`]: { attr: { [name]: { [name]: 1 } } } },
    conditions: { [name]: `subject.attr["${name}"]["${name}"] == 1` },
    rules: { [name]: { allow: name, when: `holds("${name}")` } },
    tests: { [name]: { steps: { wait: "1s" } } },
  };
  for (const file of ["p.yaml", "p.json"]) {
    const loaded = load({ [file]: policy });
    const request = { subject: `${name}:${name}`, action: name, resource: "root" };
    expect(ask(loaded.policy, request)).toMatchObject({ decision: "allow", by: [name] });
    expect([...loaded.files.tests.keys()]).toEqual([name]);
  }
  for (const text of [rule(`${name}: {}`), `${name}: {}`, `settings: {${name}: deny}`])
    expect(errorsOf(text)).toEqual([expect.stringContaining(`unknown key "${name}"`)]);
});

test("a deny spelt with decomposed accents holds against composed ones", () => {
  const { policy } = load(
    "resources:\n  user:zo\u00eb:\nrules:\n  all: {allow: '*'}\n  no: {deny: cre\u0301er, subject: user:zoe\u0308}",
  );
  expect(ask(policy, { subject: "user:zo\u00eb", action: "cr\u00e9er", resource: "root" })).toMatchObject({
    decision: "deny",
    by: ["no"],
  });
});

test("an id may hold colons, stars, spaces and an escaped NUL", () => {
  expect(Object.keys(read('resources:\n  a:b:c:\n  a:*:\n  a:b c:\n  "a:\\0":'))).toEqual([
    "a:b:c",
    "a:*",
    "a:b c",
    "a:\0",
  ]);
});

test("a ! or a curly quote inside a value is only text", () => {
  expect(read(rule("when: |\n      !context.a")).r.when).toBe("!context.a\n");
  expect(read(attr("{a: hi!, b: '“x”', c: say “x”}"))["a:b"].attr).toEqual({ a: "hi!", b: "“x”", c: "say “x”" });
});
