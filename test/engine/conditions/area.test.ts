import { describe, expect, test } from "vitest";
import { condition, outputOf, problemOf, UNKNOWN } from "./evaluate.js";

function within(area) {
  const holds = condition('within(context.at, "a")', { areas: { a: area } });
  return (lon, lat, accuracy) => holds({ at: { lon, lat, accuracy } });
}

/** A ring from longitudes and latitudes in turn. */
const ring = (text) => [...text.split(", "), text.split(", ")[0]].map((corner) => corner.split(" ").map(Number));
const box = (west, south, east, north) =>
  ring(`${west} ${south}, ${east} ${south}, ${east} ${north}, ${west} ${north}`);
const KM = 1000;

// Each row: the polygons, then points as [lon, lat, accuracy] that are inside, outside and unknown.
const SHAPES = {
  "a box with a hole": [
    [[box(0, 0, 10, 10), box(4, 4, 6, 6)]],
    "2 2, 0 0, 10 5, 4 5, 6 6, 2 2 200",
    "5 5, 10.000001 5, -1 -1, 5 5 100, 12 5 200",
    "10 5 0.001, 5 5 120, 9 2 120, 11 2 120, 5 5 20000",
  ],
  "an island in a lake": [[[box(0, 0, 10, 10), box(2, 2, 8, 8)], [box(4, 4, 6, 6)]], "5 5, 1 1", "3 3", "5 5 150"],
  "boxes that share a side": [[[box(0, 0, 5, 10)], [box(5, 0, 10, 10)]], "5 5, 5 5 300", "11 5", "5 9 300"],
  "a box given twice": [[[box(0, 0, 5, 10)], [box(0, 0, 5, 10)]], "2 5 100", "6 5", "5 5 10"],
  "a spike": [[[ring("0 0, 4 0, 4 2, 9 2, 4 2, 4 4, 0 4")]], "2 2 100", "7 3", "7 2 10"],
  ...Object.fromEntries(
    Object.entries({
      split: [[box(170, -10, 180, 10)], [box(-180, -10, -170, 10)]],
      unsplit: [[box(170, -10, -170, 10)]],
      "written past 180": [[box(170, -10, 190, 10)]],
      "marked at both edges": [[ring("170 -10, 180 -10, -180 -10, -170 -10, -170 10, -180 10, 180 10, 170 10")]],
      "marked on one side": [[ring("170 -10, 180 -10, -180 -10, -170 -10, -170 10, 170 10")]],
    }).map(([name, polygons]) => [
      `the antimeridian, ${name}`,
      [
        polygons,
        "175 0, -175 0, 180 0, -180 0, -170 10, 180 0 500, -179 0 500",
        "0 0, 169 0, -169 0, 180 11, 0 80, 0 -80, 0 10 100",
        "180 9 500, -171 0 500",
      ],
    ]),
  ),
  "a hole across the antimeridian": [
    [[box(160, -20, -160, 20), box(-175, -5, 175, 5)]],
    "170 0, 175 0",
    "180 0, 178 0, -178 0",
    "180 0 600",
  ],
  "a band round the globe with such a hole": [
    [[box(-180, -20, 180, 20), box(175, -5, -175, 5)]],
    "0 0, 170 0, 180 12 300",
    "0 21, 180 0, 178 0, -178 0",
    "0 19 300",
  ],
  "a cap drawn through the pole": [
    [[box(-180, -90, 180, -80)]],
    "0 -85, 180 -85, 33 -90, 0 -90 500, 180 -85 100",
    "0 -79, 0 90",
    "0 -90 1200",
  ],
  "a ring round the pole": [
    [[ring("10 80, 130 80, -110 80")]],
    "0 85, 10 85, 180 85, 77 90, 10 85 100, 0 90 500",
    "0 79, 0 -85, 0 -90",
    "0 90 1200",
  ],
  "a ring round the pole with a hole round it too": [
    [[ring("0 70, 120 70, -120 70"), ring("60 80, 180 80, -60 80")]],
    "0 75, 30 75, 60 75, 30 80",
    "0 85, 30 85, 60 85, 180 85, -100 85, 5 90",
    "30 80 10",
  ],
  "a ring round the pole that folds back": [
    [[ring("0 60, 40 60, 40 70, -20 70, -20 80, 100 80, -140 80, -40 80, -40 60")]],
    "-10 65, 10 65, 0 85, -30 75",
    "0 75, 10 75, 50 65",
    "0 70 10",
  ],
  "a wedge that ends at the pole": [[[box(0, 80, 10, 90)]], "5 89, 120 90", "120 89.9", "120 90 1, -175 89.99 5"],
};

describe.each(Object.entries(SHAPES))("%s", (_, [polygons, ...points]) => {
  const redrawn = (draw) => ({ type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map(draw)) });
  test.each([
    ["as drawn", redrawn((corners) => corners)],
    ["wound the other way", redrawn((corners) => corners.toReversed())],
    ["from another corner, and not closed", redrawn((corners) => corners.slice(1))],
  ])("%s", (_, geojson) => {
    const place = within({ geojson });
    [true, false, UNKNOWN].forEach((truth, i) => {
      for (const point of points[i].split(", ")) {
        const [lon, lat, accuracy = 0] = point.split(" ").map(Number);
        expect(place(lon, lat, accuracy * KM), point).toBe(truth);
      }
    });
  });
});

test("collections are the union of their polygons, without their markers", () => {
  const polygon = (...sides) => ({ type: "Polygon", coordinates: [box(...sides)] });
  const geometries = [
    polygon(0, 0, 1, 1),
    { type: "GeometryCollection", geometries: [polygon(5, 5, 6, 6)] },
    { type: "Point", coordinates: [3, 3] },
    null,
  ];
  const place = within({
    geojson: { type: "FeatureCollection", features: geometries.map((geometry) => ({ type: "Feature", geometry })) },
  });
  expect([place(0.5, 0.5), place(5.5, 5.5), place(3, 3)]).toEqual([true, true, false]);
});

test("a circle is measured on the globe", () => {
  // A thousandth of a degree is 111.2 m.
  const place = within({ center: { lat: 0, lon: 180 }, radius: 500 });
  expect([place(-179.996, 0), place(179.996, 0), place(-179.995, 0)]).toEqual([true, true, false]);
  expect([place(180, 0.004, 55), place(180, 0.004, 56), place(180, 0.005, 56), place(180, 0.005, 55)]).toEqual([
    true,
    UNKNOWN,
    UNKNOWN,
    false,
  ]);
  expect(within({ center: { lat: 90, lon: 0 }, radius: 500 })(123, 89.996)).toBe(true);
});

test("distance is in metres, and ignores accuracy", () => {
  const between = (p, q) => outputOf("distance(context.p, context.q)", { p, q });
  expect(between({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5, accuracy: 1e6 })).toBeCloseTo(111_195, 0);
  expect(between({ lat: 90, lon: 0 }, { lat: -90, lon: 0 })).toBeCloseTo(20_015_114, 0);
  expect(between({ lat: 91, lon: 0 }, { lat: 0, lon: 0 })).toBe(UNKNOWN);
});

test.each([
  [{ lat: 91, lon: 0 }],
  [{ lat: 0, lon: 360 }],
  [{ lat: "0", lon: 0 }],
  [{ lat: null, lon: 0 }],
  [{ lat: 0, lng: 0 }],
  [{ lat: 0, lon: 0, accuracy: -1 }],
  [{ lat: 0, lon: 0, accuracy: "5" }],
  [[0, 0]],
])("the point %j is unknown", (at) => {
  const areas = { a: { center: { lat: 0, lon: 0 }, radius: 1 } };
  expect(condition('within(context.at, "a")', { areas })({ at })).toBe(UNKNOWN);
});

test.each([
  [{ center: { lat: 91, lon: 0 }, radius: 1 }, "latitude"],
  [{ center: { lat: 0, lon: 0 }, radius: 0 }, "more than 0"],
  [{ geojson: { type: "Polygon", coordinates: [box(0, 0, 1, 91)] } }, "latitude 91"],
  [{ geojson: { type: "Polygon", coordinates: box(0, 0, 1, 1) } }, "position"],
  [{ geojson: { type: "Polygon", coordinates: [ring("0 0, 1 1")] } }, "three corners"],
  [{ geojson: { type: "Polygon", coordinates: [ring("-180 0, 180 0, 0 50")] } }, "two ways"],
  [{ geojson: { type: "LineString", coordinates: box(0, 0, 1, 1) } }, "encloses no area"],
  [{ geojson: { type: "Point", coordinates: [0, 0] } }, "no polygon"],
])("the area %j is refused", (a, message) => expect(problemOf("true", { areas: { a } }).message).toContain(message));
