export interface Location {
  file: string;
  line: number;
  column: number;
  /** The text of that line. */
  source: string;
}

export interface Diagnostic extends Location {
  severity: "error" | "warning";
  message: string;
  fix?: string | undefined;
}

export function errorAt(location: Location, message: string, fix?: string): Diagnostic {
  return { severity: "error", ...location, message, fix };
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1, source: "" };
}

export function formatLocation({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

export function summarize(diagnostic: Diagnostic): string {
  return `${formatLocation(diagnostic)}: ${diagnostic.message}${diagnostic.fix ? `; ${diagnostic.fix}` : ""}`;
}

/** In reading order, each once. A mistake under an anchor is found again at every alias. */
export function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const distinct = [...new Map(diagnostics.map((diagnostic) => [summarize(diagnostic), diagnostic])).values()];
  return distinct.sort((a, b) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1,
  );
}

/** Policy files that cannot be used, with all that is wrong in them. */
export class PolicyFilesError extends Error {
  override readonly name = "PolicyFilesError";

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(summarize).join("\n"));
  }
}
