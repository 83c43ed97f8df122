import { InputError, messageOf } from "../../engine/errors.js";
import { PolicyFilesError } from "../../platform/policy-files/diagnostic.js";
import { formatDiagnostics } from "./diagnostics.js";
import { count, printError, printJson } from "./terminal.js";

// For calls to the local agent.
const HINTS: Record<string, string> = {
  UNAVAILABLE: "start one with `rhabac agent --policy PATH`, or name its address with --grpc",
  PERMISSION_DENIED: "name that folder with --data, or the socket with --grpc unix:PATH",
  UNAUTHENTICATED: "give it with --token-file",
};

export function reportFailure(error: unknown, asJson: boolean): void {
  const isFromClient = error instanceof Error && error.name === "RhabacError" && "code" in error;
  const hint = isFromClient && !error.message.includes("control plane") ? HINTS[String(error.code)] : undefined;
  const message = messageOf(error) + (hint ? `; ${hint}` : "");
  if (asJson)
    printJson({ error: message, ...(error instanceof PolicyFilesError && { diagnostics: error.diagnostics }) });
  else if (error instanceof PolicyFilesError)
    printError(...formatDiagnostics(error.diagnostics), count(error.diagnostics.length, "error"));
  else if (error instanceof InputError || isFromClient || !(error instanceof Error)) printError(`rhabac: ${message}`);
  else printError(...`rhabac: unexpected failure: ${error.stack}`.split("\n"));
}
