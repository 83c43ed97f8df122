import { type Frame, TOO_COSTLY } from "./frame.js";
import type { Unknown } from "./values.js";

const MAY_COMPOSE = /[\u0300-\uffff]/;
const MARKS = /\p{M}{2,}/gu;

/** A text that was put together, in NFC. Its parts may be so while the whole is not, as in "e" + "\u0301". */
export function compose(text: string, frame: Frame): string | Unknown {
  if (!frame.affordText(text.length)) return TOO_COSTLY;
  if (!MAY_COMPOSE.test(text)) return text;
  if (!frame.afford(text.length)) return TOO_COSTLY;
  // Sorting a run of accents takes the square of its length.
  for (const [run] of text.matchAll(MARKS)) if (!frame.affordText(run.length ** 2)) return TOO_COSTLY;
  return text.normalize("NFC");
}
