import { parseZone, type Schedule } from "../../../engine/conditions/schedule.js";
import { InputError } from "../../../engine/errors.js";
import { byId } from "../../../engine/text.js";
import { DAY } from "../../../engine/time/duration.js";
import { formatInstant } from "../../../engine/time/instant.js";
import type { Zone } from "../../../engine/time/zone.js";
import { Pacer } from "../../../platform/pacer.js";
import type { Week } from "../answers.js";
import type { Asking } from "../asking.js";
import { textOf } from "./lines.js";

const MINUTE = 60_000;
/** Midnight, and a change of the clocks, fall on one of these in every zone. */
const QUARTER = 15 * MINUTE;
const MOST_WEEKS = 5000;

/** In the `zone` that is asked for, or each in that of its first window. `week` counts from this one. */
export async function schedulesView({ admit, text, number }: Asking): Promise<Week[]> {
  if (Math.abs(number("week")) > MOST_WEEKS) throw new InputError(`week must lie within ${MOST_WEEKS} of this one`);
  const { sight, rights } = await admit();
  const { catalog, schedules } = rights.policy;
  const shown = [...schedules]
    .filter(([id]) => sight.seesItem({ section: "schedules", id }))
    .map(([id, schedule]) => ({ id, schedule, windows: catalog.get("schedules", id) ?? [] }));
  const [now, pacer, weeks] = [Date.now(), await Pacer.start(), [] as Week[]];
  for (const { id, schedule, windows } of shown.sort(byId)) {
    if (pacer.isDue) await pacer.pause();
    const zone = text("zone") || windows[0]?.zone || "UTC";
    const days = daysOf(schedule, parseZone(zone), now, number("week"));
    weeks.push({ id, zone, isOpen: schedule(now), definition: windows.map(textOf).join("\n\n"), days });
  }
  return weeks;
}

/** It asks the schedule that decisions ask, so the grid cannot disagree with them. */
export function daysOf(schedule: Schedule, zone: Zone, now: number, week: number): Week["days"] {
  const today = Math.floor(zone(now) / DAY);
  // Day 0 of the epoch was a Thursday.
  const monday = today - ((today + 3) % 7) + 7 * week;
  const minutesOf = (wall: number) => (wall - Math.floor(wall / DAY) * DAY) / MINUTE;
  const days: Week["days"] = Array.from({ length: 7 }, (_, index) => ({
    date: formatInstant((monday + index) * DAY).slice(0, 10),
    open: [],
    now: monday + index === today ? minutesOf(zone(now)) : undefined,
  }));
  for (let from = (monday - 1) * DAY, to = from; from < (monday + 8) * DAY; from = to) {
    to = Math.min(schedule.nextEdge(from), (Math.floor(from / QUARTER) + 1) * QUARTER);
    const wall = zone(from);
    const open = days[Math.floor(wall / DAY) - monday]?.open;
    if (!open || !schedule(from)) continue;
    const start = minutesOf(wall);
    const [end, last] = [start + (to - from) / MINUTE, open.at(-1)];
    if (last && start >= last[0] && start <= last[1] + 1e-6) last[1] = Math.max(last[1], end);
    else open.push([start, end]);
  }
  return days;
}
