import { expect, test } from "vitest";
import { folder } from "../../support/files.js";
import { rhabac } from "../../support/processes.js";

const ROLES = "resources:\n  role:a:\n  role:b:\n  user:u: {memberOf: [role:a, role:b], attr: {family: f}}\n";

async function diagnosticsOf(text) {
  const { stdout } = await rhabac(["validate", "--json", folder({ "policy.yaml": text })]);
  return JSON.parse(stdout).policies[0].diagnostics.map((each) => {
    const { line, column } = each.location ?? each;
    return `${line}:${column} ${each.message}${each.fix ? `; ${each.fix}` : ""}`;
  });
}

test("validate locates the mistakes in invariants", async () => {
  const found = await diagnosticsOf(`${ROLES}invariants:
  a: {exclusve: [role:a, role:b]}
  b: {exclusive: [role:a, role:c]}
  c: {exclusive: [role:a, role:a]}
  d: {exclusive: [role:a, role:b], atMost: 2}
  e: {exclusive: [role:a, role:b], atLeast: 1}
  f: {holders: role:a}
  g: {holders: role:a, atLeast: 2, atMost: 1}
  h: {holders: role:a, atMost: -1, of: user:u}
  i: {exclusiveActions: [order.*, order.pay]}
  j: {each: user}
  k: {each: user, require: 'subject.id != "" && now > timestamp("2020-01-01T00:00:00Z")'}
  l: {each: user, require: 'holds("open") && size(holders("role:a")) < 2'}
  m: [role:a, role:b]
conditions: {open: during("day")}
schedules: {day: {zone: UTC}}
`);
  expect(found).toMatchInlineSnapshot(`
    [
      "6:3 an invariant needs one of exclusive, holders, exclusiveActions, each; did you mean "exclusive"?",
      "7:27 there is no resource "role:c"; did you mean "role:a"?",
      "8:18 "role:a" is listed twice; remove one",
      "9:18 nothing can be under more than 2 of 2; list 3 or more",
      "10:36 unknown key "atLeast"; the keys here are exclusive, atMost, together",
      "11:16 nothing says how many there may be; add atLeast or atMost",
      "12:33 atLeast is more than atMost; swap them",
      "13:32 -1 must be at least 0",
      "13:40 "user:u" is not a type; a type is the part of an id before the colon",
      "14:25 "order.pay" is covered twice; list actions that do not overlap",
      "15:3 require is missing; add it",
      "16:29 there is no subject here; an invariant sees member and what the policy stores, and no request or time",
      "16:49 there is no now here; an invariant sees member and what the policy stores, and no request or time",
      "17:35 "open" reads during(), and there is none here; an invariant sees member and what the policy stores, and no request or time",
      "17:59 there is no holders() here; an invariant sees member and what the policy stores, and no request or time",
      "18:6 the invariant "m" must be a map, not a list; write its keys below it, indented, or as {key: value}",
    ]
  `);
});

test("validate locates a breach at the invariant, and holds it back while its witness may be the mistake", async () => {
  const invariants = "invariants:\n  apart: {exclusive: [role:a, role:b]}\n";
  expect(await diagnosticsOf(ROLES + invariants)).toMatchInlineSnapshot(`
    [
      "6:3 the invariant apart does not hold: user:u is under 2 of those that it keeps apart, and the most is 1: user:u -> role:a; user:u -> role:b",
    ]
  `);
  const misspelt =
    "resources:\n  role:a:\n  user:u: {memberof: role:a}\ninvariants:\n  one: {holders: role:a, atLeast: 1}\n";
  expect(await diagnosticsOf(misspelt)).toEqual([expect.stringContaining('unknown key "memberof"')]);
});

test("validate warns of an invariant that looks at nothing", async () => {
  const found = await diagnosticsOf(`${ROLES}  role:c:
settings: {undecided: allow}
invariants:
  a: {each: usr, require: "false"}
  b: {exclusive: [role:a, role:c], together: famly}
  c: {exclusiveActions: [x, y]}
`);
  expect(found).toMatchInlineSnapshot(`
    [
      "8:13 no resource has the type "usr"; did you mean "user"?",
      "9:46 no resource has the attribute "famly"; did you mean "family"?",
      "10:25 with undecided: allow, these actions need no rule, and the invariant looks only at rules; set undecided: deny",
    ]
  `);
});

test("a misspelt action in exclusiveActions is warned of", async () => {
  const found = await diagnosticsOf(`rules: {r: {allow: [order.pay, order.receive], subject: role:a}}
invariants:
  apart: {exclusiveActions: [order.pay, order.recieve]}
${ROLES}`);
  expect(found).toEqual([expect.stringContaining('no rule names "order.recieve"; did you mean "order.receive"?')]);
});
