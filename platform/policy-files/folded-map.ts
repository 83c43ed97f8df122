import { type Node, Scalar } from "yaml";
import { isSurelyNormal } from "../../engine/text.js";

const DEEPEST = 8;
const [QUOTE, BACKSLASH, COLON] = [0x22, 0x5c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] = [0x5b, 0x5d, 0x7b, 0x7d];

/** A JSON map whose `value` is read already. It gets nodes only when something in it has to be pointed at. */
export class FoldedMap extends Scalar<unknown> {
  declare range: [number, number, number];
  #unfolded: Node | undefined;

  constructor(
    value: unknown,
    private readonly parseAt: (offset: number) => Node,
  ) {
    super(value);
  }

  /** The map that starts here; undefined unless `JSON.parse` surely reads it as its nodes would be read. */
  static at(text: string, start: number, parseAt: (offset: number) => Node): FoldedMap | undefined {
    let [at, depth, keys] = [start, 0, 0];
    do {
      const code = text.charCodeAt(at++);
      if (code === QUOTE) {
        for (; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
        at++;
      } else if (code === COLON) keys++;
      else if (code === OPEN_MAP || code === OPEN_LIST) depth++;
      else if (code === CLOSE_MAP || code === CLOSE_LIST) depth--;
    } while (depth > 0 && depth <= DEEPEST && at < text.length);
    let value: unknown;
    try {
      value = JSON.parse(text.slice(start, at));
    } catch {
      return undefined;
    }
    // It would silently keep the last of two equal keys.
    if (normalKeysIn(value) !== keys) return undefined;
    const map = new FoldedMap(value, parseAt);
    map.range = [start, at, at];
    return map;
  }

  unfold(): Node {
    this.#unfolded ??= this.parseAt(this.range[0]);
    return this.#unfolded;
  }
}

function normalKeysIn(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += normalKeysIn(item);
  else for (const [key, item] of Object.entries(value)) count += Number(isSurelyNormal(key)) + normalKeysIn(item);
  return count;
}
