import { expect, test } from "vitest";
import { outputOf, problemOf, truthOf, UNKNOWN } from "./evaluate.js";

const [COMPOSED, DECOMPOSED] = ["\u00e9", "e\u0301"];

test.each([
  `context.text == "${COMPOSED}"`,
  'context.text == "e\\u0301"',
  `context.map["${COMPOSED}"] == 1`,
  "context.text in context.map",
  "size(context.text) == 1",
  'context.text.matches("^\\u00e9$")',
  '!context.text.startsWith("e")',
  "subject.attr.name == context.text",
  "context.parts[0] + context.parts[1] == context.text",
  "context.parts.join() == context.text",
  'context.parts.join("-").replace("-", "") == context.text',
  'string(b"e\\xcc\\x81") == context.text',
  '"J\\u030c".lowerAscii() == "\\u01f0"',
])("text has one spelling in %s", (when) => {
  const context = { text: DECOMPOSED, map: { [DECOMPOSED]: 1 }, parts: [...DECOMPOSED] };
  expect(truthOf(when, context, { resources: { "user:ana": { attr: { name: DECOMPOSED } } } })).toBe(true);
});

test("a key in two spellings and half a surrogate pair are refused", () => {
  expect(() => truthOf("true", { [COMPOSED]: 1, [DECOMPOSED]: 2 })).toThrow("two Unicode spellings");
  expect(() => truthOf("true", { text: "\ud800" })).toThrow("surrogate");
  expect(problemOf('context.text == "\\ud800"')).toBeDefined();
});

test.each(["__proto__", "constructor", "prototype", "toString", "size", "length"])(
  "%s is a key like any other",
  (key) => {
    const context = JSON.parse(`{"${key}": {"admin": true}}`);
    expect(truthOf(`context.${key}.admin && !has(context.admin)`, context)).toBe(true);
    expect(truthOf(`has(context.${key}) || "${key}" in context`)).toBe(false);
    expect(truthOf(`context.list["${key}"] == 0`, { list: [] })).toBe(UNKNOWN);
    expect(truthOf(`subject[context.key] == 0`, { key })).toBe(UNKNOWN);
    expect(truthOf(`subject.attr.${key}.admin`, {}, { resources: { "user:ana": { attr: context } } })).toBe(true);
    expect(JSON.stringify(outputOf(`{"${key}": 1}`))).toBe(`{"${key}":1}`);
    expect(problemOf(`${key}(1)`).offset).toBe(0);
    expect(problemOf(`subject.${key} == 1`).message).toContain("no field");
    expect({}.admin).toBeUndefined();
  },
);

test.each([
  ['size("😀a")', 2],
  ['"😀ab".substring(1, 2)', "a"],
  ['"😀ab".indexOf("b")', 2],
  ['"\\uffff" < "😀"', true],
  ['" \\u0085a b\\n".trim()', "a b"],
  ['"  ".trim()', ""],
  ['"a.b.c".replace(".", "$&")', "a$&b$&c"],
  ['size(b"é😀")', 6],
  ['size(string(b"\\xef\\xbb\\xbfa"))', 2],
  ['"admin\\n".matches("^admin$")', false],
  ['"xadminx".matches("admin")', true],
  ['string(duration("1ns"))', "0.000000001s"],
  ['duration("1d") + now', "2027-01-05T09:00:00Z"],
])("%s is %j", (source, value) => expect(outputOf(source)).toBe(value));

test.each(["^(a+)+$", "^(a|aa)*$", "^(.*a){20}$"])("%s does not backtrack", (pattern) => {
  const context = { text: `${"a".repeat(5000)}!`, pattern };
  expect(truthOf(`context.text.matches("${pattern}")`, context)).toBe(false);
  expect(truthOf("matches(context.text, context.pattern)", context)).toBe(false);
});

test.each(["(?=a)", "(a)\\1", "(", "a".repeat(2049)])(
  "a pattern that RE2 refuses is an error or unknown (%#)",
  (pattern) => {
    expect(problemOf(`"a".matches(r"${pattern}")`).offset).toBe(12);
    expect(truthOf('"a".matches(context.pattern)', { pattern })).toBe(UNKNOWN);
  },
);
