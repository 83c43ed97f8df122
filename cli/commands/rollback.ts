import type { Command } from "commander";
import { type ChangeFlags, runChange, withChangeFlags } from "../fleet/change.js";
import { parseVersion } from "../options.js";

export function rollbackCommand(program: Command): void {
  const command = program
    .command("rollback")
    .description("go back to the items of an earlier version, as a new one; revocations stay")
    .argument("<version>");
  withChangeFlags(command, "files").action((version: string, flags: ChangeFlags) =>
    runChange({ rollbackTo: parseVersion(version), message: flags.message ?? `rollback to ${version}` }, flags),
  );
}
