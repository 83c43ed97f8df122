import { LRUCache } from "lru-cache";
import { RE2JS } from "re2js";
import { InputError, messageOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { type Frame, TOO_COSTLY } from "./frame.js";
import type { CelFunction, FunctionTable } from "./function.js";
import { isList, isMap, type Result, Unknown, type Value } from "./values.js";

const patterns = new LRUCache<string, RE2JS>({ max: 500 });
const OUT_OF_RANGE = new Unknown("the position is outside the text");
// Compiling a pattern takes as long as about this many steps for each instruction in it.
const COMPILE_COST = 50;

function compilePattern(source: string): RE2JS {
  if (source.length > LIMITS.patternLength) {
    throw new InputError(`the pattern is longer than the limit of ${LIMITS.patternLength} characters`);
  }
  try {
    const pattern = RE2JS.compile(source);
    patterns.set(source, pattern);
    return pattern;
  } catch (error) {
    throw new InputError(messageOf(error), "patterns are RE2, which has no lookaround or backreferences");
  }
}

const matches: CelFunction = {
  checkLiteral: (text, position) => void (position === 1 && compilePattern(text)),
  run(frame, [text, source]) {
    if (typeof text !== "string" || typeof source !== "string") return undefined;
    if (!frame.afford(0)) return TOO_COSTLY;
    try {
      const pattern = patterns.get(source) ?? compilePattern(source);
      // Charged whether or not it was cached, so that an answer never depends on earlier requests.
      const cost = pattern.programSize() * (COMPILE_COST + text.length / 4);
      return frame.afford(cost) ? pattern.test(text) : TOO_COSTLY;
    } catch (error) {
      frame.afford(LIMITS.patternLength);
      return new Unknown(messageOf(error));
    }
  },
};

function size(frame: Frame, [value]: Value[]): Result | undefined {
  if (typeof value === "string") return frame.afford(value.length >>> 2) ? [...value].length : TOO_COSTLY;
  if (isList(value) || value instanceof Uint8Array) return value.length;
  return isMap(value) ? value.size : undefined;
}

/** A method of a string, charged by the string's length. */
function onText(run: (text: string, args: Value[], frame: Frame) => Result | undefined): CelFunction {
  return {
    run: (frame, [text, ...args]) =>
      typeof text !== "string" ? undefined : frame.affordText(text.length) ? run(text, args, frame) : TOO_COSTLY,
  };
}

function withPart(test: (text: string, part: string) => boolean): CelFunction {
  return onText((text, [part]) => (typeof part === "string" ? test(text, part) : undefined));
}

/** A method that counts in code points, as CEL does. */
function onCharacters(run: (characters: string[], args: Value[]) => Result | undefined): CelFunction {
  return onText((text, args, frame) => (frame.afford(text.length) ? run([...text], args) : TOO_COSTLY));
}

function isWhole(value: Value | undefined): value is number {
  return Number.isInteger(value);
}

function search(method: "indexOf" | "lastIndexOf"): CelFunction {
  return onCharacters((characters, [part, from = method === "indexOf" ? 0 : characters.length]) => {
    if (typeof part !== "string" || !isWhole(from)) return undefined;
    if (from < 0 || from > characters.length) return OUT_OF_RANGE;
    const text = characters.join("");
    const found = text[method](part, characters.slice(0, from).join("").length);
    return found < 0 ? -1 : [...text.slice(0, found)].length;
  });
}

function changeCase(letters: RegExp, method: "toLowerCase" | "toUpperCase"): CelFunction {
  return onText((text, _, frame) =>
    frame.afford(text.length) ? text.replace(letters, (run) => run[method]()) : TOO_COSTLY,
  );
}

export const TEXT_FUNCTIONS: FunctionTable = {
  size: { run: size },
  ".size": { run: size },
  matches: { ...matches, declare: ["matches(string, string): bool"] },
  ".matches": matches,
  ".contains": withPart((text, part) => text.includes(part)),
  ".startsWith": withPart((text, part) => text.startsWith(part)),
  ".endsWith": withPart((text, part) => text.endsWith(part)),
  ".lowerAscii": changeCase(/[A-Z]+/g, "toLowerCase"),
  ".upperAscii": changeCase(/[a-z]+/g, "toUpperCase"),
  ".trim": onText((text) => text.trim()),
  ".indexOf": search("indexOf"),
  ".lastIndexOf": search("lastIndexOf"),
  ".substring": onCharacters((characters, [start, end = characters.length]) => {
    if (!isWhole(start) || !isWhole(end)) return undefined;
    return start < 0 || end < start || end > characters.length ? OUT_OF_RANGE : characters.slice(start, end).join("");
  }),
  ".split": onCharacters((characters, [separator, most = -1]) => {
    if (typeof separator !== "string" || !isWhole(most)) return undefined;
    const parts = separator === "" ? characters : characters.join("").split(separator);
    if (most < 0 || parts.length <= most) return parts;
    return most === 0 ? [] : [...parts.slice(0, most - 1), parts.slice(most - 1).join(separator)];
  }),
  ".join": {
    run(frame, [list, separator = ""]) {
      if (!isList(list) || typeof separator !== "string") return undefined;
      if (!frame.afford(list.length)) return TOO_COSTLY;
      if (!list.every((item) => typeof item === "string")) return undefined;
      const length = list.reduce((sum, item) => sum + item.length + separator.length, 0);
      return frame.affordText(length) ? list.join(separator) : TOO_COSTLY;
    },
  },
};
