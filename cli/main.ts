#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { codeOf } from "../platform/system-error.js";
import { EXIT } from "./exit.js";
import { reportFailure, withoutPasswords } from "./output/failure.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  version: string;
};

const program = new Command("rhabac")
  .description("An authorization sidecar: may this subject do this to that?")
  .version(version)
  .exitOverride()
  // A mistyped --database is quoted with its value.
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .showHelpAfterError("(add --help for the usage)");
// Commands import most of what they need when they run. The agent lives long, so it does not even load the others' flags.
if (process.argv[2] === "agent") (await import("./commands/agent.js")).agentCommand(program);
else (await import("./all-commands.js")).allCommands(program);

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
