import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { type OperatorFlags, withAdmin, withOperatorFlags } from "../fleet/operator.js";
import { intoNewPolicyFolder } from "../new-folder.js";
import { count, indent, print, printJson } from "../output/terminal.js";

export function pullCommand(program: Command): void {
  const command = program
    .command("pull")
    .description("write the fleet's policy as files, and list its revocations")
    .argument("<dir>", "a folder with no policy in it")
    .option("--source <name>", "only the items of this source");
  withOperatorFlags(command).action(async (dir: string, flags: OperatorFlags & { source?: string }) => {
    const items: { section: string; id: string; definition: unknown }[] = [];
    const revocations: { id: string; reason?: string; until?: string }[] = [];
    let version = 0;
    await withAdmin(flags, async (admin) => {
      for await (const page of admin.stream("Pull", {})) {
        version = Number(page.version);
        for (const { item, source } of page.items) {
          const [section, id, definition] = [item?.section ?? "", item?.id ?? "", JSON.parse(item?.definition ?? "")];
          if (section === "revocations") revocations.push({ id, ...definition });
          else if ((flags.source ?? source) === source) items.push({ section, id, definition });
        }
      }
    });
    const { policyTexts } = await import("../../platform/policy-files/policy-texts.js");
    const files = intoNewPolicyFolder(dir, () =>
      [...policyTexts(items)].map(([name, text]) => {
        writeFileSync(join(dir, name), text, { flag: "wx" });
        return join(dir, name);
      }),
    );
    const revoked = revocations.map(
      ({ id, reason, until }) => `${id}${until ? ` until ${until}` : ""}${reason ? `: ${reason}` : ""}`,
    );
    if (flags.json) printJson({ version, files, revocations });
    else
      print(
        `version ${version}: ${count(items.length, "item")}`,
        ...indent(files),
        ...(revoked.length > 0 ? ["Revoked, which files do not hold:", ...indent(revoked)] : []),
      );
  });
}
