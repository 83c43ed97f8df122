import { LRUCache } from "lru-cache";
import { RE2JS } from "re2js";
import { InputError, messageOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { type Frame, TOO_COSTLY } from "./frame.js";
import type { CelFunction } from "./function.js";
import { type Result, Unknown, type Value } from "./values.js";

// What compiling costs, in steps: an instruction, a class such as \pL, and folding the case of a wide range.
const INSTRUCTION_COST = 50;
const CLASS_COST = 50_000;
const FOLD_COST = 900_000;
// RE2 refuses repeats that multiply to more.
const MOST_REPEATS = 1000;

const computed = new LRUCache<string, RE2JS>({ max: 64 });

function compilePattern(source: string): RE2JS {
  if (source.length > LIMITS.patternLength) {
    throw new InputError(`the pattern is longer than the limit of ${LIMITS.patternLength} characters`);
  }
  try {
    return RE2JS.compile(source);
  } catch (error) {
    throw new InputError(messageOf(error), "patterns are RE2, which has no lookaround or backreferences");
  }
}

/** An upper bound, read from the text alone: compiling cannot be stopped once it has begun. */
function costOfCompiling(source: string): number {
  let [instructions, copies] = [source.length + 10, 1];
  for (const [, afterGroup, least, most] of source.matchAll(/(\)|\\E)?\{(\d+)(?:,(\d*))?\}/g)) {
    const count = Math.min(MOST_REPEATS, Math.max(1, Number(most || least)));
    if (afterGroup) copies = Math.min(MOST_REPEATS, copies * count);
    else instructions += 2 * count;
  }
  const classes = source.match(/\\p/gi)?.length ?? 0;
  const folds = /\(\?[a-zU-]*i/.test(source) ? (source.match(/-(\\x\{|\P{ASCII})/gu)?.length ?? 0) : 0;
  // Each instruction may get its own copy of a class.
  const each = INSTRUCTION_COST * (classes > 0 ? 10 : 1) + source.length / 8;
  return instructions * copies * each + classes * CLASS_COST + folds * FOLD_COST;
}

function test(frame: Frame, text: Value | undefined, pattern: RE2JS): Result | undefined {
  if (typeof text !== "string") return undefined;
  // The library's test() builds an automaton, and keeps megabytes of it for each pattern.
  return frame.afford(20 + (pattern.programSize() * text.length) / 4) ? pattern.matcher(text).find() : TOO_COSTLY;
}

export const MATCHES: CelFunction = {
  withLiteral(source, position) {
    if (position !== 1 || typeof source !== "string") return undefined;
    const pattern = compilePattern(source);
    return (frame, [text]) => test(frame, text, pattern);
  },
  run(frame, [text, source]) {
    if (typeof source !== "string") return undefined;
    // Charged whether or not it is cached, so that an answer never depends on earlier requests.
    if (source.length <= LIMITS.patternLength && !frame.afford(costOfCompiling(source))) return TOO_COSTLY;
    try {
      const pattern = computed.get(source) ?? compilePattern(source);
      computed.set(source, pattern);
      return test(frame, text, pattern);
    } catch (error) {
      return frame.afford(LIMITS.patternLength) ? new Unknown(messageOf(error)) : TOO_COSTLY;
    }
  },
};
