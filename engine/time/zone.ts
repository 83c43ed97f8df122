import { LRUCache } from "lru-cache";
import { parseOffset } from "./instant.js";

/** Turns an instant into the zone's wall clock, as milliseconds to be read with the UTC methods of Date. */
export type Zone = (instant: number) => number;

const HOUR = 3_600_000;
// ICU also takes Java's abbreviations, where BST is Bangladesh and IST one of three countries.
const SHORT_NAMES = new Set(["GMT", "UCT", "CET", "EET", "MET", "WET", "EST", "MST", "HST", "PRC", "ROC", "ROK"]);

const zones = new LRUCache<string, Zone>({ max: 128 });

/** An IANA zone or a fixed offset such as `+02:00`; undefined when there is no such zone. */
export function findZone(name: string): Zone | undefined {
  let zone = zones.get(name);
  if (!zone) {
    zone = createZone(name);
    if (zone) zones.set(name, zone);
  }
  return zone;
}

function createZone(name: string): Zone | undefined {
  const fixed = name.toUpperCase() === "UTC" ? 0 : parseOffset(name);
  if (fixed !== undefined) return (instant) => instant + fixed;
  if (name.length > 64) return undefined;
  if (name.length <= 3 && !SHORT_NAMES.has(name.toUpperCase())) return undefined;
  try {
    return namedZone(new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" }));
  } catch {
    return undefined;
  }
}

/** Asking ICU takes microseconds, so the offset is kept for an hour in which it does not change. */
function namedZone(format: Intl.DateTimeFormat): Zone {
  let keptHour = Number.NaN;
  let keptOffset = 0;
  return (instant) => {
    const hour = Math.floor(instant / HOUR);
    if (hour !== keptHour) {
      const offset = offsetAt(format, hour * HOUR);
      if (offset !== offsetAt(format, (hour + 1) * HOUR - 1)) return instant + offsetAt(format, instant);
      [keptHour, keptOffset] = [hour, offset];
    }
    return instant + keptOffset;
  };
}

function offsetAt(format: Intl.DateTimeFormat, instant: number): number {
  const text = format.format(instant);
  const parts = /GMT(?:([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(text);
  if (!parts) throw new Error(`cannot read the zone offset in "${text}"`);
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = parts;
  return (sign === "+" ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}
