import type { Command } from "commander";
import type { AdminClient } from "../client/admin.js";
import type { Client } from "../client/index.js";
import { codeOf } from "../platform/system-error.js";
import { type ConnectOptions, withClient } from "./connect.js";
import { type OperatorFlags, withAdmin } from "./fleet/operator.js";

/** The local agent is asked unless --profile is given, and says if the control plane keeps what is asked about. */
export async function whereItIsKept<T>(
  flags: ConnectOptions & OperatorFlags,
  command: Command,
  onNode: (client: Client) => Promise<T>,
  onFleet: (admin: AdminClient) => Promise<T>,
  administers = true,
): Promise<T> {
  if (command.getOptionValueSource("profile") === "cli") return withAdmin(flags, onFleet);
  try {
    return await withClient(flags, administers, onNode);
  } catch (error) {
    const hasNoAgent = codeOf(error) === "UNAVAILABLE" && command.getOptionValueSource("profile") === "env";
    if (codeOf(error) !== "FAILED_PRECONDITION" && !hasNoAgent) throw error;
    return withAdmin(flags, onFleet);
  }
}
