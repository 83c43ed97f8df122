import { existsSync, readFileSync } from "node:fs";
import { decodeText } from "../../platform/encoding.js";
import { writePrivateFile } from "../../platform/private-file.js";
import { decodeProfile, encodeProfile } from "../../proto/profile.js";
import type { Operators } from "./operators.js";

/**
 * Keeps `admin.json` working: its address follows the listener, and a missing one is made again with a new token.
 * Whoever can delete it could read the CA's key beside it anyway.
 */
export async function ensureAdminProfile(
  file: string,
  address: string,
  ca: string,
  operators: Operators,
): Promise<void> {
  const old = existsSync(file) ? decodeProfile(decodeText(readFileSync(file)), file) : undefined;
  if (old?.ca !== ca) writePrivateFile(file, encodeProfile({ address, ca, token: await operators.firstToken() }));
  else if (old.address !== address) writePrivateFile(file, encodeProfile({ ...old, address }));
}
