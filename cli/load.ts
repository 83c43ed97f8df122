import { printError } from "./output/terminal.js";

/** Loads a policy, saying so when that will take a while. Throws a PolicyFilesError. */
export async function load(path: string) {
  const { loadPolicy } = await import("../platform/policy-files/load-policy.js");
  return loadPolicy(path, (file, bytes) => printError(`reading ${file} (${(bytes / 1e6).toFixed(1)} MB)...`));
}
