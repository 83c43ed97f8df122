import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import type { AdminClient } from "../../client/admin.js";
import { InputError } from "../../engine/errors.js";
import { decodeText } from "../../platform/encoding.js";
import { causeOf } from "../../platform/system-error.js";
import { decodeProfile, type Profile } from "../../proto/profile.js";
import { jsonOption, setting } from "../options.js";

export interface OperatorFlags {
  profile: string;
  json?: boolean;
}

export function withOperatorFlags(command: Command): Command {
  return command
    .addOption(
      setting("--profile <file>", "the control plane's address and your credentials").default(
        join(".rhabac", "admin.json"),
      ),
    )
    .addOption(jsonOption());
}

export function readProfile(file: string): Profile {
  if (!existsSync(file))
    throw new InputError(
      `there is no profile at ${file}`,
      "name one with --profile; the control plane writes admin.json in its data folder",
    );
  return decodeProfile(decodeText(readInput(file)), file);
}

export function readInput(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${causeOf(error)}`);
  }
}

export async function withAdmin<T>(flags: OperatorFlags, use: (admin: AdminClient) => Promise<T>): Promise<T> {
  const admin = new (await import("../../client/admin.js")).AdminClient(readProfile(flags.profile));
  try {
    return await use(admin);
  } finally {
    admin.close();
  }
}
