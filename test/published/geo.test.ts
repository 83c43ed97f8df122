// Natural Earth 1:110m (public domain), by Tom Patterson, Nathaniel Vaughn Kelso and the Natural Earth contributors,
// in Martyn Afford's conversion to GeoJSON (martynafford/natural-earth-geojson, CC0 1.0).
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { expect, test } from "vitest";
import { ask, policyOf } from "../support/policies.js";
import { published } from "./data.js";

/** Even-odd ray casting. Turf rests on the same library as rhabac, so it cannot be the only witness. */
function rayCast([x, y], { geometry: { type, coordinates } }) {
  const crossings = (type === "Polygon" ? coordinates : coordinates.flat()).flatMap((ring) =>
    ring.slice(1).filter(([x2, y2], i) => {
      const [x1, y1] = ring[i];
      return y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1);
    }),
  );
  return crossings.length % 2 === 1;
}

function world(skip) {
  const countries = JSON.parse(published(skip, "geo/ne_110m_admin_0_countries.geojson")).features;
  const codeOf = (country) => country.properties.ADM0_A3;
  const policy = policyOf({
    resources: { "user:ana": {} },
    areas: Object.fromEntries(countries.map((geojson) => [codeOf(geojson), { geojson }])),
    rules: {
      place: { allow: "place", output: `${JSON.stringify(countries.map(codeOf))}.filter(code, within(context, code))` },
    },
  });
  return {
    countries,
    codesBy: (contains, point) => countries.filter((country) => contains(point, country)).map(codeOf),
    codesAt: ([lon, lat], accuracy = 0) =>
      ask(policy, { subject: "user:ana", action: "place", resource: "root", context: { lon, lat, accuracy } }).outputs
        .place,
  };
}

test("every city lies in the countries that Turf and a ray caster find", ({ skip }) => {
  const { countries, codesAt, codesBy } = world(skip);
  const cities = JSON.parse(published(skip, "geo/ne_110m_populated_places_simple.geojson")).features;
  const tally = { own: 0, other: 0, none: 0 };
  for (const { geometry, properties } of cities) {
    const codes = codesAt(geometry.coordinates);
    expect(codes, properties.name).toEqual(codesBy(booleanPointInPolygon, geometry.coordinates));
    expect(codes, properties.name).toEqual(codesBy(rayCast, geometry.coordinates));
    tally[codes.includes(properties.adm0_a3) ? "own" : codes.length > 0 ? "other" : "none"]++;
  }
  expect([countries.length, cities.length]).toEqual([177, 243]);
  expect(tally).toEqual({ own: 198, other: 12, none: 33 });
});

test("the antimeridian and Antarctica, which have few cities, agree with the ray caster", ({ skip }) => {
  const { codesAt, codesBy } = world(skip);
  for (let lat = -89.6; lat < 90; lat += 1.7) {
    for (const lon of [-179.9, 0.1, 179.9])
      expect(codesAt([lon, lat]), `${lon} ${lat}`).toEqual(codesBy(rayCast, [lon, lat]));
  }
  expect(codesAt([0, -90])).toEqual(["ATA"]);
});
