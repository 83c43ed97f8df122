import { describe, expect, test } from "vitest";
import { ask, policyOf } from "../../support/policies.js";
import { condition, outputOf, truthOf, UNKNOWN } from "./evaluate.js";

describe.each([
  "context.x",
  "!!context.x",
  "context.x == true",
  "true == context.x",
  "!(context.x != true)",
  "context.x != false",
  "context.x > false",
  "context.x in [true]",
  "context.x in {true: 1}",
  "true in [context.x]",
  "true in context.list",
  "[context.x] == [true]",
  "context.list == [false, true]",
  "!(context.list != [false, true])",
  "[false, true] in [context.list]",
  '{"a": context.x} == {"a": true}',
  "{context.x: 1} == {true: 1}",
  "context.nested == {'a': [true]}",
  "context.list[1]",
  "context.list.exists(v, v)",
  "context.list.exists(v, v == true)",
  "!context.list.all(v, v != true)",
  "context.list.exists_one(v, v == true)",
  "context.list.filter(v, v == true).size() > 0",
  "true in context.list.map(v, v)",
  "true in context.list.filter(v, true)",
  "context.list.map(v, v == true, 1) == [1]",
  "context.x ? true : false",
  "(true ? context.x : false) == true",
  "context.x && true",
  "false || context.x",
])("a deny when %s", (when) => {
  const truthFor = (x) => condition(when)({ x, list: [false, x], nested: { a: [x] } });
  test("follows true and false", () => expect([truthFor(true), truthFor(false)]).toEqual([true, false]));
  test("stands for anything else", () => {
    for (const x of [null, undefined, "true", "", 1, 0, [true], {}])
      expect(truthFor(x), JSON.stringify(x)).toBe(UNKNOWN);
  });
});

test.each([
  ["context.gone || true", true],
  ["true || context.gone", true],
  ["context.gone && false", false],
  ["false && context.gone", false],
  ["context.gone || !context.gone", UNKNOWN],
  ["context.gone ? true : true", UNKNOWN],
  ["true ? true : context.gone", true],
  ["context.holes.exists(v, v == 1)", true],
  ["context.holes.all(v, v == 2)", false],
  ["context.holes.exists_one(v, v == 1)", UNKNOWN],
  ["1 in context.holes", true],
  ["2 in context.holes", UNKNOWN],
  ["context.holes == context.holes", UNKNOWN],
  ["context.nothing == null", UNKNOWN],
  ["context.text != null", UNKNOWN],
  ["context.text.all(v, false)", UNKNOWN],
  ['"a" in context.text', UNKNOWN],
  ['context.holes.contains("a")', UNKNOWN],
  ["1 in context.numbered", UNKNOWN],
  ['"2" in {"a": 1, 2: 1}', UNKNOWN],
  ['2 in {"a": 1, 2: 1}', true],
  ['context.numbered == {1: "a"}', UNKNOWN],
  ['context.numbered == {"2": "a"}', false],
  ["has(context.nothing)", false],
  ['"nothing" in context', false],
  ["size(context) == 3", true],
  ["has(context.gone.deeper)", UNKNOWN],
  ["has(context.text.deeper)", UNKNOWN],
])("%s is %s", (when, truth) => {
  const context = { holes: [null, 1], nothing: null, text: "a", numbered: { 1: "a" } };
  expect(truthOf(when, context)).toBe(truth);
});

test("an untrusted clock, a lost link age and a missing node are unknown", () => {
  const schedules = { always: { zone: "UTC" } };
  for (const when of ["now.getHours() < 0", '!during("always")', 'link.age < duration("0s")', 'node.id == ""']) {
    expect(condition(when, { schedules })({}, { now: undefined, linkAge: undefined })).toBe(UNKNOWN);
  }
});

test("an unknown drops an allow and fails a guard, and the reply says what was missing", () => {
  const policy = policyOf({
    resources: { "user:ana": {} },
    rules: { maybe: { allow: "read", when: "context.a.b > 1" }, always: { allow: "write" } },
    guards: { sure: { actions: "write", require: "context.c" } },
  });
  const reply = (action) => ask(policy, { subject: "user:ana", action, resource: "root", context: { a: {} } });
  expect(reply("read")).toMatchObject({ reason: "no-rule", unknown: [{ in: "maybe", why: "context.a.b is missing" }] });
  expect(reply("write")).toMatchObject({ reason: "guard", unknown: [{ in: "sure", why: "context.c is missing" }] });
});

test("a named condition passes on its unknown, and leaves its caller's variables alone", () => {
  const conditions = { any: "context.list.exists(v, v == 2)" };
  expect(truthOf('!holds("any")', {}, { conditions })).toBe(UNKNOWN);
  expect(outputOf('[7, 8].map(v, holds("any") ? v : 0)', { list: [1, 2] }, { conditions })).toEqual([7, 8]);
});

test("an output whose keys collide as text is not sent", () => {
  expect(outputOf('{1: "a", "1": "b"}')).toBe(UNKNOWN);
});
