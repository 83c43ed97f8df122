import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { isObject } from "../../engine/data.js";
import type { Checked } from "../../engine/policy/faults.js";
import { quote } from "../../engine/text.js";
import { causeOf } from "../system-error.js";
import { type Diagnostic, formatLocation } from "./diagnostic.js";
import { readSource } from "./read-source.js";
import { YamlTree } from "./yaml-tree.js";

/** An area's definition with the file that it names read in, so that a policy is whole without its folder. */
export function inlineGeoJson(area: unknown, policyFile: string, onRead: (file: string) => void): Checked<unknown> {
  if (!isObject(area) || typeof area.geojson !== "string") return { value: area };
  const refuse = (message: string, fix: string) => ({ faults: [{ path: ["geojson"], message, fix }] });
  if (!/\.geojson$/i.test(area.geojson)) {
    return refuse(
      `${quote(area.geojson)} is not the path of a .geojson file`,
      "name such a file, or write the GeoJSON here as a map",
    );
  }
  const file = isAbsolute(area.geojson) ? area.geojson : join(dirname(policyFile), area.geojson);
  onRead(file);
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    return refuse(`cannot read ${file}: ${causeOf(error)}`, "the path starts from the folder of this file");
  }
  const refuseFile = (errors: Diagnostic[]) => ({
    faults: errors.map((error) => ({
      path: ["geojson"],
      message: `in ${formatLocation(error)}, ${error.message}`,
      fix: bytes.length === 0 ? "export it again" : error.fix,
    })),
  });
  const source = readSource(file, bytes);
  if (Array.isArray(source)) return refuseFile(source);
  const [root, another] = source.documents;
  if (!root || another) return refuse(`${file} must hold one JSON value`, "gather its features in a FeatureCollection");
  const tree = new YamlTree(source, root);
  const { value } = tree.read({ key: root, value: root }, new Set());
  return tree.errors.length > 0 ? refuseFile(tree.errors) : { value: { ...area, geojson: value } };
}
