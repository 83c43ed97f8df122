import { expect, test } from "vitest";
import { ask } from "../../support/policies.js";
import { errorsOf, load, rule } from "./reading.js";

const RING = [
  [8, 47],
  [9, 47],
  [9, 48],
  [8, 48],
  [8, 47],
];
const polygon = (ring) => JSON.stringify({ type: "Polygon", coordinates: [ring] });
const filesWith = (area, name = "../maps/a.geojson") => ({
  "sub/p.yaml": `areas:\n  a: {geojson: ${name}}\n${rule('when: within(context.at, "a")')}`,
  "maps/a.geojson": area,
});

test.each([
  ["wound one way", polygon(RING)],
  ["wound the other way", polygon(RING.toReversed())],
  ["in UTF-16", Buffer.from(`\ufeff${polygon(RING)}\r\n`, "utf16le")],
  ["as a feature", `{"type": "Feature", "properties": {"id": 12345678901234567890}, "geometry": ${polygon(RING)}}`],
])("a file %s is found from the folder of the file that names it", (_, area) => {
  const { policy, files } = load(filesWith(area));
  const at = (lat, lon) =>
    ask(policy, { subject: "root", action: "read", resource: "root", context: { at: { lat, lon } } }).decision;
  expect([at(47.5, 8.5), at(8.5, 47.5)]).toEqual(["allow", "deny"]);
  expect(files.attachments).toEqual([expect.stringMatching(/maps.a\.geojson$/)]);
});

test.each([
  [filesWith("", "b.geojson"), "cannot read sub/b.geojson: no such file or directory"],
  [filesWith("", "a.kml"), '"a.kml" is not the path of a .geojson file'],
  [filesWith(""), "in maps/a.geojson:1:1, the file is empty; export it again"],
  [
    filesWith('{\n"type": Polygon}'),
    'in maps/a.geojson:2:9, this is not valid JSON: expected a value, found "Polygon"',
  ],
  [filesWith('{"type": "Point",\n"type": "Polygon"}'), 'in maps/a.geojson:2:1, "type" is defined twice'],
  [filesWith(polygon(RING).repeat(2)), "maps/a.geojson must hold one JSON value"],
  [filesWith("[".repeat(100_000)), "in maps/a.geojson:1:50, this is nested deeper"],
])("a bad file is an error where it is named: %#", (files, error) => {
  expect(errorsOf(files)).toEqual([expect.stringContaining(`2:16 ${error}`)]);
});

test("latitude 91 in a file is refused", () => {
  expect(errorsOf(filesWith(polygon(RING.with(2, [9, 91]))))).toEqual([expect.stringMatching(/^2:16 .*91/)]);
});
