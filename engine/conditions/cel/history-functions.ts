import { canonical } from "../../data.js";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { toOutput } from "./conversions.js";
import { type Frame, LOOKUP_COST, TOO_COSTLY } from "./frame.js";
import type { CelFunction, FunctionTable } from "./function.js";
import { Entries, type Result, Unknown, type Value } from "./values.js";

const TOO_LONG = new Unknown(`a key or value of a history has at most ${LIMITS.historyText} characters, as JSON`);

/** A key or a value as a history stores it: canonical JSON. */
export function toStored(value: Result, frame: Frame): string | Unknown {
  if (value instanceof Unknown) return value;
  try {
    const text = canonical(toOutput(value, frame));
    return text.length > LIMITS.historyText ? TOO_LONG : text;
  } catch (error) {
    if (error instanceof InputError) return new Unknown(error.message);
    throw error;
  }
}

function byValue(declaration: string, finish: (count: number) => Value): CelFunction {
  return {
    declare: [`History.${declaration}`],
    run(frame, [entries, value = null]) {
      if (!(entries instanceof Entries)) return undefined;
      if (!frame.afford(LOOKUP_COST)) return TOO_COSTLY;
      const stored = toStored(value, frame);
      const count = stored instanceof Unknown ? stored : entries.countOf(stored);
      return count instanceof Unknown ? count : finish(count);
    },
  };
}

export const HISTORY_FUNCTIONS: FunctionTable = {
  history: {
    declare: ["history(string): History", "history(string, dyn): History"],
    mentions: [0, "history"],
    run(frame, [name, key]) {
      if (typeof name !== "string") return undefined;
      if (!frame.afford(LOOKUP_COST)) return TOO_COSTLY;
      const stored = key === undefined ? undefined : toStored(key, frame);
      return stored instanceof Unknown ? stored : frame.view.history(name, stored);
    },
  },
  ".countOf": byValue("countOf(dyn): int", (count) => count),
  ".includes": byValue("includes(dyn): bool", (count) => count > 0),
};
