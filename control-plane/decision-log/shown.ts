import { isShown, seesRule } from "../../engine/admin/reviews.js";
import { OUTSIDE, type Sight } from "../../engine/admin/sight.js";
import type { LoggedDecision } from "../../proto/decision-log.js";

/** An entry as an operator may see it, if they may read both its subject and its resource. */
export function shownDecision(sight: Sight, entry: LoggedDecision): LoggedDecision | undefined {
  if (sight.rights.isUnrestricted) return entry;
  if (!sight.sees(entry.subject) || !sight.sees(entry.resource)) return undefined;
  const { catalog } = sight.rights.policy;
  // A rule may be named like a resource. One that is gone is no one's, so it takes a right over root.
  const isRule = (id: string) => catalog.get("rules", id) !== undefined || catalog.get("guards", id) !== undefined;
  const shows = (place: string) => (isRule(place) ? seesRule(sight, place) : isShown(place, () => false, sight.sees));
  const named = (places: string[]) => [...new Set(places.map((place) => (shows(place) ? place : OUTSIDE)))];
  const shown = { ...entry, by: named(entry.by), unknown: entry.unknown && named(entry.unknown) };
  // What another's service sent along may name anything.
  return sight.sees(entry.node) ? shown : { ...shown, node: OUTSIDE, data: undefined, requestId: undefined };
}
