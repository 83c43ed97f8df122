import { InputError } from "../engine/errors.js";

/** The encoding that a file's first bytes announce: by a byte-order mark, or by the NULs of UTF-16. */
export function encodingOf([a, b]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== 0) ? "utf-16be" : "utf-8";
}

export class EncodingError extends InputError {
  constructor(
    readonly line = 1,
    readonly column = 1,
  ) {
    super("the text is not UTF-8 or UTF-16", "save it as UTF-8");
  }
}

/** CRLF that was converted twice is still one break, and files that were joined each bring their own mark. */
function tidy(text: string): string {
  return text
    .replace(/\r+\n?/g, (breaks) => "\n".repeat(breaks.endsWith("\n") ? 1 : breaks.length))
    .replace(/(^|\n)\ufeff+/g, "$1");
}

/** Never guesses a code page: a wrong guess would change an id, and with it who is denied. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (bytes[2] === 0 && bytes[3] === 0) throw new EncodingError();
  try {
    return tidy(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const [before = ""] = new TextDecoder(encoding).decode(bytes).split("\ufffd", 1);
    const lines = tidy(before).split("\n");
    throw new EncodingError(lines.length, (lines.at(-1)?.length ?? 0) + 1);
  }
}
