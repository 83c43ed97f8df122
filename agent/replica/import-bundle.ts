import { InputError, messageOf } from "../../engine/errors.js";
import { openBundle } from "../../proto/bundle.js";
import { decodeUpdate } from "../../proto/update.js";
import type { Replica } from "./replica.js";

/** Returns the version now in force. A bundle of the version already held only renews `link.age`. */
export function importBundle(file: Uint8Array, { ca, node }: { ca: string; node: string }, replica: Replica): number {
  const bundle = openBundle(file, ca);
  if (bundle.node !== "" && bundle.node !== node)
    throw new InputError(`the bundle is for ${bundle.node}, and this is ${node}`);
  const update = decodeUpdate(bundle.update);
  try {
    replica.apply(update);
  } catch (error) {
    throw new InputError(`the bundle is refused: ${messageOf(error)}`);
  }
  replica.clock.confirmAsOf(bundle.signedAt);
  replica.saveClock();
  return update.to.version;
}
