import { printError } from "./output/terminal.js";

function sayLarge(file: string, bytes: number): void {
  printError(`reading ${file} (${(bytes / 1e6).toFixed(1)} MB)...`);
}

/** Loads a policy, saying so when that will take a while. Throws a PolicyFilesError. */
export async function load(path: string) {
  return (await import("../platform/policy-files/load-policy.js")).loadPolicy(path, sayLarge);
}

/** Reads the files without checking what they name. */
export async function readFiles(path: string) {
  return new (await import("../platform/policy-files/policy-files.js")).PolicyFiles(path, sayLarge);
}
