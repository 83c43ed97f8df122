import type { DecisionPage, DecisionQuery, LoggedDecision } from "../../engine/decision/logged.js";
import { InputError } from "../../engine/errors.js";
import { quote } from "../../engine/text.js";
import { timeLimit } from "../time-limit.js";
import { Filter } from "./filter.js";
import { unpack } from "./frames.js";
import type { Journal } from "./journal.js";
import { entryOf, type Origin, parseLine } from "./line.js";

const [USUAL_PAGE, LARGEST_PAGE] = [100, 1000];
// In characters. gRPC clients refuse more than 4 MiB unless they are told otherwise.
const PAGE_TEXT = 1024 * 1024;
// A search that finds little gives a short page after this long, and the way to go on.
const SEARCH_FOR = 500;

/** One page of a log. `shown` gives an entry as its reader may see it, and the filter sees no more than that. */
export async function readPage(
  journal: Pick<Journal<Origin, unknown>, "start" | "end" | "frames">,
  query: DecisionQuery,
  shown: (entry: LoggedDecision) => LoggedDecision | undefined = (entry) => entry,
): Promise<Omit<DecisionPage, "dropped">> {
  const filter = new Filter(query);
  const limit = Math.min(query.limit || USUAL_PAGE, LARGEST_PAGE);
  const [before, after] = [positionOf(query.before), positionOf(query.after)];
  if (before !== undefined && after !== undefined) throw new InputError("give before or after, and not both");
  const { start, end } = journal;
  const backwards = after === undefined;
  const [from, to] = [Math.min(after ?? start, end), Math.min(before ?? end, end)];
  const isOutOfTime = timeLimit(SEARCH_FOR);
  const entries: LoggedDecision[] = [];
  let text = 0;

  /** Gives the position at which the page was full, unless it got to the end. */
  const search = async () => {
    for await (const { first, count, note, packed } of journal.frames(from, to, backwards)) {
      const isWanted = filter.mayMatchNode(note.node) && filter.overlaps(note.earliest, note.latest);
      const lines = [...(isWanted ? await unpack(packed) : []).entries()];
      for (const [index, line] of backwards ? lines.reverse() : lines) {
        const position = first + index;
        const parsed = position >= from && position < to && filter.mayMatchLine(line) && parseLine(line);
        const entry = parsed && shown(entryOf(parsed, note.node));
        if (!entry || !filter.matches(entry)) continue;
        text += line.length;
        if (entries.push(entry) >= limit || text >= PAGE_TEXT) return backwards ? position : position + 1;
      }
      if (isOutOfTime()) return backwards ? first : first + count;
    }
    return backwards ? from : to;
  };

  const reached = await search();
  if (backwards)
    return { entries, older: reached > start ? String(reached) : "", newer: String(to), more: false, missed: false };
  return { entries: entries.reverse(), older: "", newer: String(reached), more: reached < end, missed: from < start };
}

function positionOf(cursor: string | undefined): number | undefined {
  if (!cursor) return undefined;
  if (/^\d{1,15}$/.test(cursor)) return Number(cursor);
  throw new InputError(`${quote(cursor)} is not a cursor of the decision log`);
}
