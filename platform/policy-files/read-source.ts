import { decodeText, EncodingError } from "../encoding.js";
import { type Diagnostic, errorAt, startOf } from "./diagnostic.js";
import { isJsonFile, SourceFile } from "./source-file.js";

/** A file's documents, or why it cannot be read through. */
export function readSource(file: string, bytes: Uint8Array): SourceFile | Diagnostic[] {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return [errorAt({ ...startOf(file), line: error.line, column: error.column }, error.message, error.fix)];
  }
  // It may be halfway through being saved, and going on without it would drop its denies.
  if (text.trim() === "")
    return [
      errorAt(startOf(file), "the file is empty", `delete it, or put ${isJsonFile(file) ? "{}" : "a comment"} in it`),
    ];
  const source = new SourceFile(file, text);
  return source.syntaxErrors.length > 0 ? source.syntaxErrors : source;
}
