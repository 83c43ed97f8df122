import { expect, test } from "vitest";
import { problemOf } from "./evaluate.js";

// The last column is the text at the error's offset.
test.each([
  ["subjct.id == 'a'", "not a name", 'did you mean "subject"?', "subjct"],
  ["context.role == admin", "not a name", "quotes", "admin"],
  ["subject.level > 3", 'no field "level"', ".attr.level", "level"],
  ["has(subject.atr.level)", 'no field "atr"', 'did you mean "attr"?', "atr"],
  ["resource.session == ''", 'no field "session"', "attr", "session"],
  ["context.a.startWith('a')", "no function", "startsWith", "context.a"],
  ["context.a.includes('a')", "no function", "x in list", "context.a"],
  ["context.a.exists(x, x.countOf('a') > 0)", "no function", "x in list", "x.countOf"],
  ["history('h').count > 0 && context.a.includes('a')", "no function", "x in list", "context.a"],
  ["under('root')", "no function", "subject.under", "under"],
  ["context.a = 1", "cannot read", "==", "= 1"],
  ["context.a and context.b", '"and"', "&&", "and"],
  ["not context.a", "cannot read", "! for not", "context"],
  ["context.a > .5", "cannot read", "0.5", ".5"],
  ["context.in == 1", "cannot read", "brackets", "in =="],
  ["context.a == \u201cx\u201d", "cannot read", "straight quotes", "\u201c"],
  ["subject.under(group:ops)", "cannot read", "quotes", ":ops"],
  ["'😀' != '' && 10.25 > 'a'", "number > string", "convert", "10.25"],
  ["true && now > '2027-01-01'", "Timestamp > string", "timestamp(", "now"],
  ["link.age < 30", "Duration < number", 'duration("30s")', "link"],
  ["duration('1h') + now < link.age", "Timestamp < Duration", "convert", "duration"],
  ["action == 'read'", "Action == string", "action.name", "action"],
  ["subject == 'user:ana'", "Subject == string", ".id", "subject"],
  ["subject.id != null", "null", "has()", "subject"],
  ["subject.active.contains('root')", "list.contains", "x in list", "subject"],
  ["1 < context.a < 3", "bool < number", "&&", "1 <"],
  ["(context.a ? 1 : 'x') == 1", "same type", "dyn()", "context"],
  ["subject.under()", "Subject.under()", "arguments", "subject"],
  ["has(context)", "takes a field", "in context", "has"],
  ["type(context.a) == uint", "no type uint", "int", "uint"],
  ["context.a.all(k, v, v)", "takes a variable", "list.all", "context"],
  ["now.getHours('Europe/Belgrad') > 1", "not a time zone", "Europe/Belgrade", "'Europe"],
  ["distance(context.a, {'lat': 91, 'lon': 0}) < 1", "latitude 91", "point", "{"],
  ["during('ofice')", "ofice", "office", "'ofice"],
  ["member.id == ''", "no member", "subject", "member"],
])("%s is refused", (when, message, fix, at) => {
  expect(problemOf(when, { schedules: { office: { zone: "UTC" } } })).toMatchObject({
    message: expect.stringContaining(message),
    fix: expect.stringContaining(fix),
    offset: when.indexOf(at),
  });
});

test.each([
  ["1 + 1", "true or false"],
  ["now > timestamp('2027-02-30T00:00:00Z')", "not an instant"],
  ["now > timestamp('2027-02-01T00:00:00')", "not an instant"],
  ["link.age < duration('30')", "not a duration"],
  ["holds(context.name)", "name in quotes"],
  ["history('spent').count > 1", 'there is no history "spent"'],
])("%s is refused", (when, message) => expect(problemOf(when).message).toContain(message));

test.each([
  "(has(context.a)) && (double(context.a)) > (1.5)",
  'has(context["a"].b) && has(entity("doc:1").attr.x)',
  "subject == resource || resource != subject || entity('doc:1') == resource",
  "[subject, resource].all(e, e.under('root'))",
  "now - timestamp(context.t) < duration('1h') && duration('1h') + now > now - link.age",
  "timestamp(context.t) + duration(context.d) >= now && now != timestamp(0)",
  "link.age.getSeconds() / 60 > 0.5 && int(now) % 2 == 0 && string(now) != string(link.age)",
  "timestamp(context.t).getDayOfWeek('+02:00') in [0, 6]",
  "context.a + context.b > 1 || context.a + context.b == 'x'",
  "size(subject.active) * 1.5 > 2 && subject.active != []",
  "(context.a ? 1 : 2.5) < 1e3",
  "(context.a ? [] : ['x']) == context.b",
  "'a' in subject.gathered('x') + ['b'] && subject.inherited('x').y > 1",
  "context.a in [1, 'a', 2.5] && context.b in []",
  "context.a.map(x, x > 1, x * 2.5).exists(y, y in context.b)",
  "context.a.exists(subject, has(subject.y))",
  "context.a.split('@')[1].lowerAscii().replace('-', '').endsWith('x')",
  "resource.attr.namespace == action.attr.package",
  "distance(context.a, node.attr.position) / 1000 < 10.5",
  "context.a == '1.5 has(x)' // 2.5 double\n && true",
])("%s loads", (when) => expect(problemOf(when)).toBeUndefined());
