import { expect, test } from "vitest";
import { outputOf, problemOf, truthOf, UNKNOWN } from "./evaluate.js";

const MOST = Number.MAX_SAFE_INTEGER;
const context = { two: 2, half: 0.5, zero: 0, most: MOST, list: [10, 20] };

test.each([
  ["context.two == 2.0", true],
  ["context.two + context.half", 2.5],
  ["context.two * 1.5 == 3", true],
  ["2 in [1.0, 2.0]", true],
  ["[1, 2u] == [1.0, 2.0]", true],
  ["context.list[2 / 2]", 20],
  ['{1: "a"}[1.0]', "a"],
  ["99 / 100 < 0.9", false],
  ["7 / 2", 3.5],
  ["int(-7 / 2)", -3],
  ["-7 % 2", -1],
  ["0 * -1", 0],
  ["type(context.two) == int && type(context.half) == double", true],
  ["context.most - 1 + 1", MOST],
  ['int("-9007199254740991")', -MOST],
  ['double("1e3")', 1000],
])("%s is %j", (source, value) => expect(outputOf(source, context)).toBe(value));

test.each([
  "context.most + 1",
  "context.most + 2 - 2",
  "-context.most - 1",
  "context.most * 2",
  "94906267 * 94906267",
  "context.most / context.half",
  "1 / context.zero",
  "context.zero / 0.0",
  "1 % context.zero",
  "context.half % 2",
  "context.list[context.half]",
  "context.list[-1]",
  "context.list[2]",
])("%s is unknown", (source) => expect(truthOf(`${source} == 1`, context)).toBe(UNKNOWN));

test.each(["9007199254740992", "9007199254740993", "-9007199254740993", "1e400", "NaN", "Infinity", "", " 1", "0x10"])(
  "the text %j is no number",
  (text) => {
    for (const convert of ["int", "uint", "double"]) {
      expect(truthOf(`${convert}(context.text) == 1`, { text })).toBe(UNKNOWN);
      expect(problemOf(`${convert}("${text}") == 1`)).toBeDefined();
    }
  },
);

test.each(["9007199254740992", "9007199254740993u", "0x20000000000001", "1e16", "-9007199254740993"])(
  "the literal %s is refused",
  (literal) => expect(problemOf(`context.n == ${literal}`).message).toContain("2^53"),
);

test.each([2 ** 53, -(2 ** 53), 9007199254740993n, 1e300, Number.POSITIVE_INFINITY, Number.NaN])(
  "the input %s is refused, in a request and in a policy",
  (n) => {
    expect(() => truthOf("true", { deep: [{ n }] })).toThrow(/2\^53|NaN/);
    expect(problemOf("true", { resources: { "doc:2": { attr: { n } } } }).message).toMatch(/2\^53|NaN/);
  },
);
