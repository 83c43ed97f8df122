import type { Command } from "commander";
import { type OperatorFlags, withAdmin, withOperatorFlags } from "../fleet/operator.js";
import { print, printJson } from "../output/terminal.js";

export function consoleCommand(program: Command): void {
  const command = program.command("console").description("print a link that signs a browser in to the console");
  withOperatorFlags(command).action(async (flags: OperatorFlags) => {
    const { url, code, expires } = await withAdmin(flags, (admin) => admin.call("OpenConsole", {}));
    if (flags.json) printJson({ url, code, expires });
    else print(url, `Open it in a browser. It works once, until ${expires.replace(/\.\d+Z/, "Z")}.`);
  });
}
