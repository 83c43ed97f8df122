import { isScalar, LineCounter, type Node, parseAllDocuments, type YAMLError } from "yaml";
import { type Diagnostic, errorAt, type Location } from "./diagnostic.js";

const QUOTE_IT = "put the whole value in 'single quotes'";
const SYNTAX_FIXES: Partial<Record<YAMLError["code"], string>> = {
  BAD_ALIAS: 'YAML reads a bare * as an alias; write "*"',
  TAB_AS_INDENT: "indent with spaces",
  BAD_INDENT: "check the indentation and the closing brackets",
  BLOCK_AS_IMPLICIT_KEY: `check the indentation; if a value holds ": ", ${QUOTE_IT}`,
  MISSING_CHAR: "check the quotes, colons and commas",
};
// A minified file is one long line, of which only the part near a mistake is worth showing.
const LONGEST_SHOWN = 200;

/** A policy file's text and its YAML documents. JSON is read as YAML, which it is. */
export class SourceFile {
  readonly documents: Node[] = [];
  readonly syntaxErrors: Diagnostic[] = [];
  readonly #lines = new LineCounter();

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    // The core schema keeps `NO` and `8:00` text, whatever version a file declares. Keys are checked in linear time later.
    const options = {
      schema: "core",
      uniqueKeys: false,
      merge: false,
      prettyErrors: false,
      lineCounter: this.#lines,
    } as const;
    const documents = parseAllDocuments(text, options);
    const errors = "empty" in documents ? documents.errors : documents.flatMap((document) => document.errors);
    for (const document of documents) if (document.contents) this.documents.push(document.contents);
    // One slip sets off many errors, and only the first on a line points at it.
    for (const { code, message, pos } of errors.sort((a, b) => a.pos[0] - b.pos[0])) {
      const location = this.locate(pos[0]);
      if (location.line === this.syntaxErrors.at(-1)?.line) continue;
      const fix = SYNTAX_FIXES[code] ?? `if it is an expression or holds symbols, ${QUOTE_IT}`;
      if (this.syntaxErrors.push(errorAt(location, `this is not valid YAML or JSON: ${message}`, fix)) >= 20) break;
    }
  }

  locate(offset: number): Location {
    const { line, col } = this.#lines.linePos(offset);
    const start = offset - col + 1;
    const [source = ""] = col > LONGEST_SHOWN ? [] : this.text.slice(start, offset + LONGEST_SHOWN).split("\n", 1);
    return { file: this.file, line: Math.max(line, 1), column: col, source };
  }

  /** Where a node starts, or where the character at `offset` of its text stands. */
  locateNode(node: Node, offset?: number): Location {
    const [start = 0, end = 0] = node.range ?? [];
    if (offset === undefined || !isScalar(node) || typeof node.value !== "string") return this.locate(start);
    // Folding changes white space and nothing else, so the other characters are counted.
    let left = node.value.slice(0, offset).replace(/\s/g, "").length;
    let at =
      node.type === "PLAIN" ? start : node.type?.startsWith("BLOCK") ? this.text.indexOf("\n", start) : start + 1;
    for (; at < end; at++) {
      const character = this.text.charAt(at);
      if (/\s/.test(character)) continue;
      if (left-- === 0) break;
      if (character === (node.type === "QUOTE_DOUBLE" ? "\\" : node.type === "QUOTE_SINGLE" ? "'" : "")) at++;
    }
    return this.locate(Math.min(at, end));
  }
}
