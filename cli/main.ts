#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { codeOf } from "../platform/system-error.js";
import { agentCommand } from "./commands/agent.js";
import { agentsCommand } from "./commands/agents.js";
import { backupCommand } from "./commands/backup.js";
import { bundleCommand } from "./commands/bundle.js";
import { checkCommand } from "./commands/check.js";
import { consoleCommand } from "./commands/console.js";
import { controlPlaneCommand } from "./commands/control-plane.js";
import { deleteCommand } from "./commands/delete.js";
import { devCommand } from "./commands/dev.js";
import { diffCommand } from "./commands/diff.js";
import { factsCommand } from "./commands/facts.js";
import { grantCommand } from "./commands/grant.js";
import { historyCommand } from "./commands/history.js";
import { initCommand } from "./commands/init.js";
import { listCommands } from "./commands/lists.js";
import { logCommand } from "./commands/log.js";
import { moveCommand } from "./commands/move.js";
import { operatorsCommand } from "./commands/operators.js";
import { pullCommand } from "./commands/pull.js";
import { pushCommand } from "./commands/push.js";
import { putCommand } from "./commands/put.js";
import { restoreCommand } from "./commands/restore.js";
import { revokeCommand } from "./commands/revoke.js";
import { rolesForCommand } from "./commands/roles-for.js";
import { rollbackCommand } from "./commands/rollback.js";
import { schemaCommand } from "./commands/schema.js";
import { testCommand } from "./commands/test.js";
import { undoCommand } from "./commands/undo.js";
import { validateCommand } from "./commands/validate.js";
import { versionsCommand } from "./commands/versions.js";
import { watchCommand } from "./commands/watch.js";
import { EXIT } from "./exit.js";
import { reportFailure } from "./output/failure.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  version: string;
};

// Commands import what they need when they run, so that the agent never loads the rest.
const program = new Command("rhabac")
  .description("An authorization sidecar: may this subject do this to that?")
  .version(version)
  .exitOverride()
  .showHelpAfterError("(add --help for the usage)");
const GROUPS = {
  "Write a policy:": [initCommand, validateCommand, testCommand, diffCommand, schemaCommand],
  "Run:": [devCommand, agentCommand, controlPlaneCommand],
  "Ask a node:": [checkCommand, watchCommand, grantCommand, undoCommand, historyCommand, factsCommand],
  "Review:": [listCommands, rolesForCommand, logCommand],
  "Change the fleet's policy:": [
    pushCommand,
    pullCommand,
    putCommand,
    deleteCommand,
    revokeCommand,
    restoreCommand,
    versionsCommand,
    rollbackCommand,
  ],
  "Run the fleet:": [consoleCommand, agentsCommand, operatorsCommand, bundleCommand, backupCommand, moveCommand],
};
for (const [heading, commands] of Object.entries(GROUPS)) {
  program.commandsGroup(heading);
  for (const add of commands) add(program);
}

function fail(error: unknown): void {
  // The reader has had enough, as `head` does.
  if (codeOf(error) === "EPIPE") process.exit(EXIT.failed);
  const asJson = process.argv.includes("--json");
  // Commander has already put its own errors on the terminal.
  if (!(error instanceof CommanderError) || (asJson && error.exitCode !== 0)) reportFailure(error, asJson);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.failed;
}

// Node's own exit status for a crash is 1, which here means denied.
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit(EXIT.failed);
});

await program.parseAsync().catch(fail);
