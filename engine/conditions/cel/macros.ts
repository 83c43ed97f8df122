import { type Frame, type Run, TOO_COSTLY } from "./frame.js";
import { NULL_IS_MISSING } from "./operators.js";
import { isList, isMap, type Result, type Truth, Unknown, type Value } from "./values.js";

/** The parts of `range.macro(variable, ...)`, compiled. */
export interface Loop {
  range: Run;
  notARange: Unknown;
  slot: number;
  /** The steps that one turn costs. */
  cost: number;
  test?: (frame: Frame) => Truth;
  transform?: Run;
}

export const MACROS = ["all", "exists", "exists_one", "filter", "map"];

export function compileMacro(name: string, loop: Loop): Run {
  if (name === "all" || name === "exists") return quantifier(loop, name === "exists");
  const collect = collector(loop);
  if (name !== "exists_one") return collect;
  return (frame) => {
    const found = collect(frame);
    return isList(found) ? found.length === 1 : found;
  };
}

/** Binds the variable to each item in turn, until `visit` gives an answer. */
function each(loop: Loop, frame: Frame, visit: (item: Value) => Result | undefined): Result | undefined {
  const range = loop.range(frame);
  if (!isList(range) && !isMap(range)) return range instanceof Unknown ? range : loop.notARange;
  frame.locals ??= [];
  const locals = frame.locals;
  for (const item of isList(range) ? range : range.keys()) {
    if (!frame.afford(loop.cost)) return TOO_COSTLY;
    locals[loop.slot] = item ?? NULL_IS_MISSING;
    const answer = visit(item);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** One `decisive` item settles it, even when others are unknown. */
function quantifier(loop: Loop, decisive: boolean): Run {
  return (frame) => {
    let otherwise: Truth = !decisive;
    const answer = each(loop, frame, () => {
      const truth = loop.test?.(frame);
      if (truth instanceof Unknown) otherwise = truth;
      return truth === decisive ? decisive : undefined;
    });
    return answer ?? otherwise;
  };
}

function collector(loop: Loop): Run {
  return (frame) => {
    const items: Value[] = [];
    const failure = each(loop, frame, (item) => {
      const kept = loop.test?.(frame) ?? true;
      if (kept !== true) return kept === false ? undefined : kept;
      const value = loop.transform ? loop.transform(frame) : item;
      if (value instanceof Unknown) return value;
      items.push(value);
      return undefined;
    });
    return failure ?? items;
  };
}
