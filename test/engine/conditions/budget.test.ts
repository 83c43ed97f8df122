import { expect, test } from "vitest";
import { COSTLY, condition, outputOf, problemOf, truthOf } from "./evaluate.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const long = "a".repeat(100_000);
const context = {
  list: times(5000, () => 1),
  long,
  needle: `${"a".repeat(5000)}b${"a".repeat(5000)}`,
  keyed: { [long]: 1 },
  zone: "Europe/Belgrade",
  // One text may not hold so many accents, so the expression puts them together.
  above: Array(5000).fill("\u0301"),
  below: Array(5000).fill("\u0316"),
};
const doubled = (seed) => `[${seed}]${".map(v, v + v)".repeat(40)}`;
const shared = `[1]${".map(v, [v, v])".repeat(28)}`;

test.each([
  "context.list.all(a, context.list.all(b, a == b))",
  "context.list.all(a, !(2 in context.list))",
  "context.list.all(a, context.list == context.list)",
  "context.list.map(a, context.list.map(b, b)).size() > 0",
  "context.list.all(a, context.long == context.long)",
  "context.list.all(a, context.long <= context.long)",
  "context.list.all(a, size(context.long) > 0)",
  "context.list.all(a, context.keyed[context.long] == 1)",
  "context.list.all(a, context.long in context.keyed)",
  "context.list.all(a, context.keyed == context.keyed)",
  "context.list.all(a, size({context.long: 1}) == 1)",
  "context.list.all(a, now.getHours(context.zone) > 0)",
  'context.list.all(a, !context.long.matches("a*b"))',
  `size(${doubled('"ab"')}) == 1`,
  `size(${doubled("[1]")}) == 1`,
  `size(${doubled('b"ab"')}) == 1`,
  `${shared} == ${shared}`,
  'context.long.split("").join(context.long) == ""',
  'context.long.replace("a", context.long) == ""',
  "context.long.contains(context.needle)",
  "context.long.indexOf(context.needle) > 0",
  "context.long.lastIndexOf(context.needle) > 0",
  "context.long.split(context.needle) == []",
  '(context.above + context.below).join() == ""',
])("%s runs past the budget", (when) => expect(truthOf(when, context)).toBe(COSTLY));

test.each([
  shared,
  "context.list.map(a, context.long)",
  "context.list.map(a, context.keyed)",
  "context.list.map(a, context.list)",
])("the output %s runs past the budget", (output) => expect(outputOf(output, context)).toBe(COSTLY));

test.each(["(a{30}){30}".repeat(100), "\\pL".repeat(100), `(?i)${"[\\x{100}-\\x{1ffff}]".repeat(50)}`])(
  "a pattern from a request is charged before it is compiled (%#)",
  (pattern) => expect(truthOf('"a".matches(context.pattern)', { pattern })).toBe(COSTLY),
);

test("everyday work on large inputs fits", () => {
  const emails = times(2000, (i) => `user${i}@example.com`);
  expect(truthOf('context.emails.all(e, e.matches("^[a-z0-9]+@example[.]com$"))', { emails })).toBe(true);
  expect(truthOf('context.list.all(a, a == 1) && !context.long.contains("a needle")', context)).toBe(true);
  const uuid = "(?i)^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$";
  expect(truthOf('"123E4567-e89b-12d3-a456-426614174000".matches(context.uuid)', { uuid })).toBe(true);
});

test("what a condition costs does not depend on earlier requests", () => {
  const inZones = condition("context.list.all(a, now.getHours(context.zone) >= 0)");
  const asked = { list: times(1000, () => 1), zone: "Asia/Kathmandu" };
  expect([inZones(asked), inZones(asked)]).toEqual([COSTLY, COSTLY]);
});

test("a diamond of named conditions runs past the budget", () => {
  const conditions = Object.fromEntries(times(30, (i) => [`c${i}`, `holds("c${i + 1}") && holds("c${i + 1}")`]));
  expect(truthOf('holds("c0")', {}, { conditions: { ...conditions, c30: "true" } })).toBe(COSTLY);
});

test("long stored lists are charged each time they are gathered", () => {
  const groups = times(500, (i) => `group:${i}`);
  const resources = {
    ...Object.fromEntries(groups.map((id) => [id, {}])),
    "user:ana": { memberOf: groups, attr: { groups } },
  };
  for (const list of ['subject.gathered("groups")', "subject.active"]) {
    expect(truthOf(`size(${list}) >= 500`, {}, { resources })).toBe(true);
    expect(truthOf(`context.list.all(a, size(${list}) > 0)`, context, { resources })).toBe(COSTLY);
  }
});

test("a detailed area is charged by its corners", () => {
  const ring = times(5000, (i) => [Math.cos((i * Math.PI) / 2500), Math.sin((i * Math.PI) / 2500)]);
  const areas = { disc: { geojson: { type: "Polygon", coordinates: [ring] } } };
  for (const accuracy of [0, 111_000]) {
    const asked = { list: context.list, at: { lat: 0, lon: 0, accuracy } };
    expect(truthOf('within(context.at, "disc")', asked, { areas })).toBe(true);
    expect(truthOf('context.list.all(a, within(context.at, "disc"))', asked, { areas })).toBe(COSTLY);
  }
});

test.each([
  `${"(".repeat(5000)}true${")".repeat(5000)}`,
  `${"!".repeat(20_000)}true`,
  times(5000, () => "true").join("&&"),
])("an expression that is nested too deeply is refused (%#)", (when) =>
  expect(problemOf(when).message).toMatch(/deep|depth/i),
);

test("deep named conditions that hold each other are unknown, and do not overflow the stack", () => {
  const conditions = Object.fromEntries(times(30, (i) => [`c${i}`, `holds("c${i + 1}")${" && true".repeat(900)}`]));
  expect(truthOf('holds("c0")', {}, { conditions: { ...conditions, c30: "true" } })).toBe("unknown");
});
