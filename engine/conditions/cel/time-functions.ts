import { quote } from "../../text.js";
import { DAY } from "../../time/duration.js";
import { findZone, isZoneLoaded } from "../../time/zone.js";
import { parseZone } from "../schedule.js";
import { TOO_COSTLY } from "./frame.js";
import type { CelFunction, FunctionTable } from "./function.js";
import { Duration, Timestamp, Unknown } from "./values.js";

// In steps: reading a zone's offset, and loading its rules.
const LOOKUP_COST = 200;
const LOAD_COST = 5000;

/** Reads a part of a timestamp in a zone (UTC if none), or a duration in whole `unit`s. */
function part(read: (wall: Date) => number, unit?: number): CelFunction {
  return {
    checkLiteral: (text, position) => void (position === 1 && parseZone(text)),
    run(frame, [value, name = "UTC"]) {
      if (value instanceof Duration && unit) return Math.trunc(value.ms / unit) + 0;
      if (!(value instanceof Timestamp) || typeof name !== "string") return undefined;
      if (!frame.afford(isZoneLoaded(name) ? LOOKUP_COST : LOAD_COST)) return TOO_COSTLY;
      const zone = findZone(name);
      return zone ? read(new Date(Math.floor(zone(value.ms)))) : new Unknown(`${quote(name)} is not a time zone`);
    },
  };
}

function dayOfYear(wall: Date): number {
  return Math.round((wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY);
}

export const TIME_FUNCTIONS: FunctionTable = {
  ".getFullYear": part((wall) => wall.getUTCFullYear()),
  ".getMonth": part((wall) => wall.getUTCMonth()),
  ".getDate": part((wall) => wall.getUTCDate()),
  ".getDayOfMonth": part((wall) => wall.getUTCDate() - 1),
  ".getDayOfWeek": part((wall) => wall.getUTCDay()),
  ".getDayOfYear": part(dayOfYear),
  ".getHours": part((wall) => wall.getUTCHours(), 3_600_000),
  ".getMinutes": part((wall) => wall.getUTCMinutes(), 60_000),
  ".getSeconds": part((wall) => wall.getUTCSeconds(), 1000),
  ".getMilliseconds": part((wall) => wall.getUTCMilliseconds(), 1),
};
