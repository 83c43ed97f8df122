import type { Command } from "commander";
import { InputError } from "../../engine/errors.js";
import { DEFAULT_GRPC_ADDRESS, parseAddress } from "../../proto/address.js";
import { dataOption, parseNode, setting } from "../options.js";

interface Options {
  policy?: string;
  data: string;
  grpc: string;
  http: string;
  node?: string;
  tlsCert?: string;
  tlsKey?: string;
  tokenFile?: string;
  logLevel: string;
}

export function agentCommand(program: Command): void {
  const grpcGiven: string[] = [];
  const addGrpc = (value: string) => {
    grpcGiven.push(value);
    return grpcGiven.join();
  };
  program
    .command("agent")
    .description("answer this node's services over gRPC and HTTP")
    .addOption(setting("--policy <path>", "the policy file or folder, which is reloaded when it changes"))
    .addOption(dataOption())
    .addOption(
      setting("--grpc <addr>", "host:port or unix:PATH; repeat it, or use commas, for several")
        .argParser(addGrpc)
        .default(DEFAULT_GRPC_ADDRESS),
    )
    .addOption(setting("--http <addr>", "host:port, unix:PATH or off").default("127.0.0.1:7421"))
    .addOption(setting("--node <id>", "the resource that conditions see as `node`"))
    .addOption(setting("--tls-cert <file>", "a PEM certificate, for TLS on every TCP address"))
    .addOption(setting("--tls-key <file>", "its PEM key"))
    .addOption(setting("--token-file <file>", "a token that callers over TCP must send"))
    .addOption(
      setting("--log-level <level>", "how much to log")
        .choices(["debug", "info", "warn", "error", "silent"])
        .default("info"),
    )
    .action(runAgent);
}

async function runAgent(options: Options): Promise<void> {
  const { policy } = options;
  if (policy === undefined) throw new InputError("the agent needs --policy PATH", "make one with `rhabac init DIR`");
  const grpc = options.grpc.split(",").map(parseAddress);
  const http = options.http === "off" ? undefined : parseAddress(options.http);
  const node = options.node === undefined ? undefined : parseNode(options.node);
  const [{ startAgent }, { createLog }] = await Promise.all([
    import("../../agent/agent.js"),
    import("../../platform/log.js"),
  ]);
  const log = createLog(options.logLevel);
  const agent = await startAgent({ ...options, policy, grpc, http, node }, log);
  // npm passes Ctrl-C on as well, so a second signal must not cut the drain short.
  const signal = new Promise<string>((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  log.info({ grpc: agent.grpc.join(), http: agent.http, policy, version: agent.version, pid: process.pid }, "ready");
  log.info({ signal: await signal }, "draining");
  log.info({ drained: await agent.stop() }, "stopped");
}
