import { get, type IncomingMessage } from "node:http";
import type { LookupFunction } from "node:net";
import { InputError } from "../../engine/errors.js";
import { codeOf } from "../../platform/system-error.js";
import { type Reader, readAll } from "./fact-source.js";

// The only name allowed is `localhost`, and no resolver gets to say where that is.
const lookup: LookupFunction = (_name, { all }, done) => {
  const addresses = [
    { address: "127.0.0.1", family: 4 },
    { address: "::1", family: 6 },
  ];
  process.nextTick(() => (all ? done(null, addresses) : done(null, "127.0.0.1", 4)));
};

const headers = { accept: "application/json", "cache-control": "no-cache" };

/** Follows no redirect and uses no proxy. A reading is as old as the question. */
export function endpointReader(url: URL): Reader {
  return async (signal) => {
    const at = performance.now();
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      get(url, { agent: false, headers, lookup, signal }, resolve)
        .on("error", (error) => reject(error instanceof AggregateError ? error.errors[0] : error))
        .on("close", () => reject(new InputError("it closed the connection without an answer")));
    });
    if (response.statusCode === 200) return { bytes: await readAll(response).catch(explain), at };
    response.destroy();
    const fix = response.headers.location === undefined ? undefined : "redirects are not followed";
    throw new InputError(`it answered ${response.statusCode}, and not 200`, fix);
  };
}

function explain(error: unknown): never {
  throw codeOf(error) === "ECONNRESET" ? new InputError("its answer was cut short") : error;
}
