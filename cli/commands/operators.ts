import type { Command } from "commander";
import { writePrivateFile } from "../../platform/private-file.js";
import { refuseExisting } from "../fleet/download.js";
import { type OperatorFlags, withAdmin, withOperatorFlags } from "../fleet/operator.js";
import { print, printJson, table } from "../output/terminal.js";

export function operatorsCommand(program: Command): void {
  const operators = program.command("operators").description("list, add and remove those who may run the fleet");
  const subcommand = (name: string, description: string) =>
    withOperatorFlags(operators.command(name).description(description));

  subcommand("list", "show the operators").action(async (flags: OperatorFlags) => {
    const response = await withAdmin(flags, (admin) => admin.call("ListOperators", {}));
    const all = response.operators.map(({ name, added }) => ({ name: name ?? "", added: added ?? "" }));
    if (flags.json) printJson({ operators: all });
    else print(...table([["name", "added"], ...all.map(({ name, added }) => [name, added])]));
  });

  subcommand("add", "add an operator or a provisioning service, and write their profile")
    .argument("<name>", "it is shown as the author of their changes")
    .requiredOption("--out <file>", "where the profile goes; it holds the only copy of their token")
    .action(async (name: string, flags: OperatorFlags & { out: string }) => {
      refuseExisting(flags.out);
      await withAdmin(flags, async (admin) => {
        const { profile } = await admin.call("AddOperator", { name });
        try {
          writePrivateFile(flags.out, profile);
        } catch (error) {
          await admin.call("RemoveOperator", { name });
          throw error;
        }
      });
      if (flags.json) printJson({ name, profile: flags.out });
      else print(`added ${name}; give them ${flags.out} to use with --profile`);
    });

  subcommand("remove", "make an operator's token useless")
    .argument("<name>")
    .action(async (name: string, flags: OperatorFlags) => {
      await withAdmin(flags, (admin) => admin.call("RemoveOperator", { name }));
      if (flags.json) printJson({ removed: name });
      else print(`removed ${name}`);
    });
}
