import { createPublicKey } from "node:crypto";
import { type Client, status } from "@grpc/grpc-js";
import { InputError } from "../../engine/errors.js";
import { FLEET } from "../../proto/fleet.js";
import { connectionFailure } from "../../proto/service.js";
import { patienceAfter, type RoundOptions } from "./round.js";

/** The control plane answered, and will not take the token. */
export class EnrolmentRefused extends InputError {}

// Enrolments are taken one at a time, and a whole site may be switched on at once.
const DEADLINE = 60_000;

/** Trades a token's secret for a certificate of this key. A repeat with the same key gets the same one. */
export function enrol(
  client: Client,
  secret: string,
  key: string,
  { signal, failures }: RoundOptions,
): Promise<string> {
  const { path, requestSerialize, responseDeserialize } = FLEET.Enrol;
  const request = { secret, publicKey: createPublicKey(key).export({ type: "spki", format: "der" }) };
  return new Promise((resolve, reject) => {
    const call = client.makeUnaryRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      { deadline: Date.now() + patienceAfter(failures, DEADLINE) },
      (error, response) => {
        signal.removeEventListener("abort", cancel);
        if (response) resolve(response.certificate);
        else if (error?.code === status.PERMISSION_DENIED)
          reject(new EnrolmentRefused(`cannot join: ${error.details}`));
        else reject(new Error(connectionFailure(error?.details ?? "")));
      },
    );
    const cancel = () => call.cancel();
    signal.addEventListener("abort", cancel);
  });
}
