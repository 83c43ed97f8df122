import type { Command } from "commander";
import { InputError } from "../../engine/errors.js";
import { formatDuration } from "../../engine/time/duration.js";
import { confirm } from "../fleet/confirm.js";
import { type OperatorFlags, withAdmin, withOperatorFlags } from "../fleet/operator.js";
import { parseDurationFlag, parseNode } from "../options.js";
import { count, indent, print, printError, printJson, table } from "../output/terminal.js";

export function agentsCommand(program: Command): void {
  const agents = program.command("agents").description("list, invite, remove and resync the fleet's agents");
  const subcommand = (name: string, description: string) =>
    withOperatorFlags(agents.command(name).description(description));

  subcommand("list", "show each node's version, lag, last contact and errors").action(list);

  subcommand("invite", "print a token with which one node can join, once")
    .requiredOption("--node <id>", "the node's id, such as node:n1")
    .option("--serves <id...>", "give it only what it needs for these subtrees")
    .option("--expires <duration>", "how long the token can be used", "1d")
    .action(invite);

  subcommand("remove", "cut a node off; it wipes its replica and denies")
    .argument("<node>")
    .action(async (node: string, flags: OperatorFlags) => {
      const { wasConnected } = await withAdmin(flags, (admin) => admin.call("RemoveAgent", { node: parseNode(node) }));
      if (flags.json) printJson({ node, wasConnected });
      else
        print(`removed ${node}${wasConnected ? "" : "; it is offline, and keeps its replica until it next connects"}`);
    });

  subcommand("resync", "take agents that are ahead, after a restore from backup, back to the latest version")
    .argument("[node...]", "all that are ahead, if none is named")
    .option("--dry-run", "only list what would be lost")
    .option("-y, --yes", "go ahead without asking")
    .action(resync);
}

async function list(flags: OperatorFlags): Promise<void> {
  const response = await withAdmin(flags, (admin) => admin.call("ListAgents", {}));
  const agents = response.agents.map(({ node, state, version, lag, lastSeen, error, serves }) => ({
    node: node ?? "",
    state: state ?? "",
    version: Number(version),
    lag: Number(lag),
    lastSeen: lastSeen || null,
    error: error ?? "",
    serves: serves ?? [],
  }));
  const ago = (time: string | null) =>
    time ? `${formatDuration(Math.max(0, Date.now() - Date.parse(time)))} ago` : "never";
  const rows = agents.map((a) => [
    a.node,
    a.state,
    String(a.version),
    String(a.lag),
    ago(a.lastSeen),
    a.serves.join(", ") || "all",
    a.error,
  ]);
  if (flags.json) printJson({ version: Number(response.version), agents });
  else if (rows.length === 0) print("there are no agents; add one with `rhabac agents invite --node ID`");
  else print(...table([["node", "state", "version", "lag", "last seen", "serves", "error"], ...rows]));
}

async function invite(flags: OperatorFlags & { node: string; serves?: string[]; expires: string }): Promise<void> {
  const validSeconds = Math.ceil(parseDurationFlag("--expires", flags.expires) / 1000);
  if (validSeconds > 3650 * 86_400) throw new InputError("--expires must be at most 3650d");
  const node = parseNode(flags.node);
  const { token, expires } = await withAdmin(flags, (admin) =>
    admin.call("InviteAgent", { node, serves: flags.serves, validSeconds }),
  );
  if (flags.json) return printJson({ token, node, expires });
  // The token alone goes to standard output, for `--join "$(...)"`.
  printError(`On ${node}, before ${expires}, run: rhabac agent --join TOKEN`);
  print(token);
}

function resync(names: string[], flags: OperatorFlags & { dryRun?: boolean; yes?: boolean }): Promise<void> {
  return withAdmin(flags, async (admin) => {
    const { resyncs, version } = await admin.call("ResyncAgents", { nodes: names.map(parseNode) });
    const found = resyncs.map((one) => ({
      node: one.node ?? "",
      version: Number(one.version),
      lostRevocations: one.lostRevocations ?? [],
    }));
    const lines = found.flatMap(({ node, version: from, lostRevocations: lost }) => [
      `${node} would go from its version ${from} to ${version}, and lose ${lost.length > 0 ? `${count(lost.length, "revocation")}:` : "no revocation"}`,
      ...indent(lost),
    ]);
    if (!flags.json) print(...(found.length > 0 ? lines : ["no connected agent is ahead"]));
    const goes = found.length > 0 && !flags.dryRun;
    if (goes && !flags.yes) {
      const lost = [...new Set(found.flatMap((one) => one.lostRevocations))];
      if (lost.length > 0) printError("To keep a revocation, make it again with `rhabac revoke` first.");
      await confirm(
        "Take them back?",
        `it takes agents back${lost.length > 0 ? ` and loses the revocation of ${lost.join(", ")}` : ""}`,
      );
    }
    if (goes) await admin.call("ResyncAgents", { nodes: found.map(({ node }) => node), confirm: true });
    if (flags.json) printJson({ version: Number(version), applied: goes, resyncs: found });
    else if (goes)
      print(`resyncing ${count(found.length, "agent")}; \`rhabac agents list\` shows when they are current`);
  });
}
