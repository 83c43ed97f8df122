import type { Steps } from "../engine/steps.js";

const PIECE = 16_384;
const [QUOTE, BACKSLASH, COMMA] = [0x22, 0x5c, 0x2c];
const [OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] = [0x5b, 0x5d, 0x7b, 0x7d];

/** A JSON object whose lists are still text, as `JSON.parse` of a long one cannot be paused. */
export interface Outline {
  /** Each list in it holds only its own index in `lists`. */
  value: unknown;
  /** Pieces of a list, each some whole items with commas between them. */
  lists: Buffer[][];
}

/** Throws a SyntaxError if what lies outside the lists is not JSON. */
export function* outlineOf(json: Buffer): Steps<Outline> {
  const scanner = new Scanner(json);
  while (scanner.advance()) yield;
  return { value: JSON.parse(scanner.outline()), lists: scanner.lists };
}

/** Throws a SyntaxError if the piece is not JSON. */
export function itemsIn(piece: Buffer): unknown[] {
  return JSON.parse(`[${piece.toString()}]`);
}

class Scanner {
  readonly lists: Buffer[][] = [];
  #outline = "";
  #list: Buffer[] | undefined;
  #at = 0;
  #depth = 0;
  /** Where the text starts that is in neither the outline nor a piece yet. */
  #start = 0;

  constructor(private readonly json: Buffer) {}

  /** Reads on a little. False at the end. */
  advance(): boolean {
    const { json } = this;
    const end = Math.min(json.length, this.#at + PIECE);
    let at = this.#at;
    for (; at < end; at++) {
      const byte = json[at];
      if (byte === QUOTE) {
        for (at++; at < json.length && json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
      } else if (byte === OPEN_LIST || byte === OPEN_MAP) {
        if (++this.#depth === 2 && byte === OPEN_LIST) this.#open(at);
      } else if (byte === CLOSE_LIST || byte === CLOSE_MAP) {
        if (this.#depth-- === 2 && this.#list) this.#close(at);
      } else if (byte === COMMA && this.#depth === 2 && this.#list && at - this.#start >= PIECE) {
        this.#list.push(json.subarray(this.#start, at));
        this.#start = at + 1;
      }
    }
    this.#at = at;
    return at < json.length;
  }

  outline(): string {
    return this.#list ? this.#outline : this.#outline + this.json.toString("utf8", this.#start);
  }

  #open(at: number): void {
    this.#outline += `${this.json.toString("utf8", this.#start, at + 1)}${this.lists.length}`;
    this.#start = at + 1;
    this.#list = [];
    this.lists.push(this.#list);
  }

  #close(at: number): void {
    this.#list?.push(this.json.subarray(this.#start, at));
    this.#start = at;
    this.#list = undefined;
  }
}
