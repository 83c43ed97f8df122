import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../engine/errors.js";
import { findPolicyFiles } from "../../platform/policy-files/find-files.js";
import { causeOf } from "../../platform/system-error.js";
import { jsonOption } from "../options.js";
import { indent, print, printJson } from "../output/terminal.js";

const PACKAGE = new URL("../../../", import.meta.url);
const STARTER = new URL("policies/starter/", PACKAGE);
// The dot keeps it from being read as a policy file.
const SCHEMA_FILE = ".policy.schema.json";

export function initCommand(program: Command): void {
  program
    .command("init")
    .description("write a starter policy with tests")
    .argument("<dir>", "the folder to put it in")
    .addOption(jsonOption())
    .action((dir: string, options: { json?: boolean }) => {
      const files = writeStarter(dir);
      const path = /^[\w./-]+$/.test(dir) ? dir : `'${dir.replaceAll("'", "'\\''")}'`;
      const next = [
        `rhabac test ${path}`,
        `rhabac check user:ana doc.edit doc:plan --policy ${path} --explain`,
        `rhabac agent --policy ${path}`,
      ];
      if (options.json) printJson({ files });
      else print("Wrote", ...indent(files), "", "Next", ...indent(next));
    });
}

function writeStarter(dir: string): string[] {
  try {
    const [other] = existsSync(dir) ? findPolicyFiles(dir) : [];
    if (other !== undefined) {
      throw new InputError(
        `${other} is in the way: a policy takes in every YAML and JSON file in its folder`,
        "name a new folder",
      );
    }
    mkdirSync(dir, { recursive: true });
    writeFileSync(join(dir, SCHEMA_FILE), readFileSync(new URL("policy.schema.json", PACKAGE)));
    const names = readdirSync(STARTER);
    for (const name of names) {
      const text = readFileSync(new URL(name, STARTER), "utf8").replace(
        /\$schema=\S+/,
        () => `$schema=./${SCHEMA_FILE}`,
      );
      writeFileSync(join(dir, name), text, { flag: "wx" });
    }
    return [...names, SCHEMA_FILE].map((name) => join(dir, name));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot write in ${dir}: ${causeOf(error)}`);
  }
}
