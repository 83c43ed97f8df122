import type { Log } from "../log.js";
import { PolicyFilesError, summarize } from "./diagnostic.js";

export const MOST_ERRORS_LOGGED = 50;

export function logRefusal(log: Log, version: number | undefined, error: unknown): void {
  const details =
    error instanceof PolicyFilesError
      ? { errors: error.diagnostics.slice(0, MOST_ERRORS_LOGGED).map(summarize) }
      : { err: error };
  log.error({ version, ...details }, "policy refused; keeping the last good one");
}
