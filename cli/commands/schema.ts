import type { Command } from "commander";
import { jsonOption } from "../options.js";

export function schemaCommand(program: Command): void {
  program
    .command("schema")
    .description("print the JSON Schema of a policy file, for editors")
    .addOption(jsonOption().hideHelp())
    .action(async () => {
      const { policyJsonSchema } = await import("../../engine/policy/json-schema.js");
      process.stdout.write(`${JSON.stringify(policyJsonSchema(), null, 2)}\n`);
    });
}
