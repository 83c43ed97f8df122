import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { isObject } from "../../engine/data.js";
import { messageOf } from "../../engine/errors.js";
import type { Checked } from "../../engine/policy/faults.js";
import { quote } from "../../engine/text.js";
import { decodeText } from "../encoding.js";
import { causeOf } from "../system-error.js";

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
  let text: string;
  try {
    text = decodeText(readFileSync(file));
  } catch (error) {
    return refuse(`cannot read ${file}: ${causeOf(error)}`, "the path starts from the folder of this file");
  }
  try {
    return { value: { ...area, geojson: JSON.parse(text) } };
  } catch (error) {
    return refuse(`${file} is not JSON: ${messageOf(error)}`, "export it again as GeoJSON");
  }
}
