import { expect, test } from "vitest";
import { ask, itemsOf, policyOf } from "../../support/policies.js";

test.each([[{ toString: 1 }], [[{ toString: 1 }]], [Object.create(null)]])(
  "a setting of %j is refused in words",
  (undecided) => {
    expect(() => itemsOf({ settings: { undecided } })).toThrow("must be deny or allow");
  },
);

test("attributes are kept as plain JSON", () => {
  const [{ definition }] = itemsOf({ resources: { "user:ana": { attr: { a: [{ n: 5n }], b: null, c: undefined } } } });
  expect(definition).toStrictEqual({ attr: { a: [{ n: 5 }], b: null, c: null } });
});

test("a loaded policy does not change with the object that it came from", () => {
  const roles = ["reader"];
  const policy = policyOf({
    resources: { "user:ana": { attr: { roles } } },
    rules: { edit: { allow: "edit", when: '"editor" in subject.attr.roles' } },
  });
  roles.push("editor");
  expect(ask(policy, { subject: "user:ana", action: "edit", resource: "root" }).decision).toBe("deny");
});

test("what a GeoJSON object carries beside its shape is plain JSON too", () => {
  const polygon = JSON.parse('{"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}');
  const parse = (extra) => itemsOf({ areas: { yard: { geojson: { ...polygon, extra } } } });
  expect(parse(5n)[0].definition).toStrictEqual({ geojson: { ...polygon, extra: 5 } });
  expect(() => parse(JSON.parse("[".repeat(20_000) + "]".repeat(20_000)))).toThrow("limit of 32");
  expect(() => itemsOf({ areas: { yard: { geojson: { type: 5n } } } })).toThrow("area yard:");
});
