import { existsSync, readFileSync } from "node:fs";
import type { Command } from "commander";
import type { Client } from "../client/index.js";
import { InputError } from "../engine/errors.js";
import { causeOf } from "../platform/system-error.js";
import { adminTokenFile, readToken } from "../platform/token.js";
import { DEFAULT_GRPC_ADDRESS } from "../proto/address.js";
import { dataOption, setting } from "./options.js";

export interface ConnectOptions {
  grpc: string;
  data: string;
  tokenFile?: string;
  tlsCa?: string;
}

export function withConnectOptions(command: Command): Command {
  return command
    .addOption(
      setting("--grpc <addr>", "where the agent listens: host:port or unix:PATH").default(DEFAULT_GRPC_ADDRESS),
    )
    .addOption(dataOption())
    .addOption(setting("--token-file <file>", "a token to send to the agent"))
    .addOption(setting("--tls-ca <file>", "use TLS, trusting this certificate"));
}

/** Runs `use` with a client of the local agent. Only a command that `administers` sends it the admin token. */
export async function withClient<T>(
  options: ConnectOptions,
  administers: boolean,
  use: (client: Client) => Promise<T>,
): Promise<T> {
  const { createClient } = await import("../client/index.js");
  const admin = adminTokenFile(options.data);
  const tokenFile = administers && existsSync(admin) ? admin : options.tokenFile;
  const client = createClient({
    // The variable is shared with the agent, which may list several.
    address: options.grpc.split(",")[0],
    token: tokenFile === undefined ? undefined : readToken(tokenFile),
    tls: options.tlsCa === undefined ? undefined : { ca: readCertificate(options.tlsCa) },
  });
  try {
    return await use(client);
  } finally {
    client.close();
  }
}

function readCertificate(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read the certificate ${file}: ${causeOf(error)}`);
  }
}
