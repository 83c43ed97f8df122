import type { Node } from "yaml";
import { LIMITS } from "../../engine/limits.js";

/** A mistake in how a text is written, `offset` characters into it. */
export interface Slip {
  offset: number;
  message: string;
  fix: string;
}

/** What a text holds. The documents mean nothing if there is a slip. */
export interface Parsed {
  documents: Node[];
  slips: Slip[];
}

// A value's own nesting comes on top of that of the file's sections.
export const MOST_DEPTH = LIMITS.nesting + 16;
export const TOO_DEEP = { message: `this is nested deeper than the limit of ${LIMITS.nesting}`, fix: "flatten it" };
