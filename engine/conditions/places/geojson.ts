import { isObject } from "../../data.js";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { Position } from "./globe.js";
import { unwrap } from "./unwrap.js";

/** The outer ring, then the holes. Longitudes run on past 180 where a ring crosses the antimeridian. */
export type Polygon = Position[][];

export function readPolygons(geojson: unknown): Polygon[] {
  const polygons = collect(geojson, 0);
  if (polygons.length === 0) throw new InputError("the GeoJSON holds no polygon", "draw the area as a Polygon");
  return polygons;
}

function collect(value: unknown, depth: number): Polygon[] {
  if (!isObject(value) || depth > LIMITS.nesting) throw new InputError("expected a GeoJSON object with a type");
  switch (value.type) {
    case "Polygon":
      return [readPolygon(value.coordinates)];
    case "MultiPolygon":
      return list(value.coordinates, "coordinates").map(readPolygon);
    case "Feature":
      return value.geometry === null ? [] : collect(value.geometry, depth + 1);
    case "FeatureCollection":
      return list(value.features, "features").flatMap((feature) => collect(feature, depth + 1));
    case "GeometryCollection":
      return list(value.geometries, "geometries").flatMap((geometry) => collect(geometry, depth + 1));
    case "Point":
    case "MultiPoint":
      // Map editors add markers beside the shapes.
      return [];
    default:
      // A skipped outline would silently shrink an area that a deny relies on.
      throw new InputError(
        `GeoJSON of type ${JSON.stringify(value.type)} encloses no area`,
        "use Polygon or MultiPolygon",
      );
  }
}

function list(value: unknown, name: string): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw new InputError(`GeoJSON ${name} must be a list with something in it`);
}

function readPolygon(coordinates: unknown): Polygon {
  return list(coordinates, "coordinates").map(readRing);
}

function readRing(value: unknown): Position[] {
  const ring = list(value, "rings")
    .map(readPosition)
    .filter(([lon, lat], i, all) => lon !== all[i - 1]?.[0] || lat !== all[i - 1]?.[1]);
  const [first, last] = [ring[0], ring.at(-1)];
  if (first && last && (first[0] !== last[0] || first[1] !== last[1])) ring.push(first);
  if (ring.length < 4) throw new InputError("a GeoJSON ring needs at least three corners");
  return unwrap(ring);
}

function readPosition(value: unknown): Position {
  const [lon, lat]: unknown[] = Array.isArray(value) ? value : [];
  if (typeof lon !== "number" || typeof lat !== "number") {
    throw new InputError("a GeoJSON position must be [longitude, latitude]", "check how deep the brackets are nested");
  }
  if (!(Math.abs(lat) <= 90 + 1e-9)) {
    throw new InputError(`latitude ${lat} is not between -90 and 90`, "GeoJSON puts longitude first, in degrees");
  }
  if (!(Math.abs(lon) <= 360)) throw new InputError(`longitude ${lon} is not between -180 and 180`);
  return [lon, lat];
}
