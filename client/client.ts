import { AUTHORIZER } from "../proto/authorizer.js";
import { encodeBatch } from "../proto/batches.js";
import { encodeSetFacts, fromListFacts, type LiveFact } from "../proto/facts.js";
import type { Explanation, JsonObject, Reply } from "../proto/model.js";
import { checkBatchSize, type RequestInput } from "../proto/model.js";
import { fromExplainResponse } from "../proto/replies.js";
import { encodeRequest } from "../proto/requests.js";
import { CheckStream, fromResult } from "./check-stream.js";
import { Connection, type ConnectionOptions } from "./connection.js";
import { asRhabacError, RhabacError } from "./error.js";

export interface CallOptions {
  /** Milliseconds to wait for the answer, reconnecting included. The default is 2000. */
  deadline?: number | undefined;
}

export interface ClientOptions extends ConnectionOptions, CallOptions {}

const DEFAULT_DEADLINE = 2000;
// The longest that a timer waits.
const LONGEST_DEADLINE = 2 ** 31 - 1;

/** A connection to the agent. Every method gives the agent's own answer, or rejects with a RhabacError. */
export class Client {
  readonly #connection: Connection;
  readonly #stream: CheckStream;
  readonly #deadline: number;
  #isClosed = false;

  constructor(options: ClientOptions = {}) {
    try {
      this.#connection = new Connection(options);
    } catch (error) {
      throw asRhabacError(error);
    }
    this.#stream = new CheckStream(this.#connection);
    this.#deadline = options.deadline ?? DEFAULT_DEADLINE;
  }

  /**
   * @example
   * const reply = await client.check({ subject: "user:ana", action: "node.query", resource: "node:n1" });
   * if (reply.decision !== "allow") throw new Error("forbidden");
   */
  check(request: RequestInput, options?: CallOptions): Promise<Reply> {
    return this.#attempt(options, (deadline) => this.#stream.check(encodeRequest(request), deadline));
  }

  /** Decides all against one policy at one instant. A bad request gets a RhabacError in its place. */
  checkMany(requests: RequestInput[], options?: CallOptions): Promise<(Reply | RhabacError)[]> {
    return this.#attempt(options, async (deadline) => {
      checkBatchSize(requests.length);
      const encoded = requests.map(encodeOrFail);
      const batch = encodeBatch({ requests: encoded.filter((item) => item instanceof Uint8Array), ids: [] });
      const { results } = await this.#connection.call(AUTHORIZER.CheckMany, batch, deadline);
      let next = 0;
      return encoded.map((item) => (item instanceof RhabacError ? item : fromResult(results[next++] ?? {})));
    });
  }

  explain(request: RequestInput, options?: CallOptions): Promise<Explanation> {
    return this.#attempt(options, async (deadline) => {
      const message = encodeBatch({ requests: [encodeRequest(request)], ids: [] });
      return fromExplainResponse(await this.#connection.call(AUTHORIZER.Explain, message, deadline));
    });
  }

  /** Sets facts for `ttl` milliseconds, five minutes by default. A null removes one. Needs the Unix socket or the admin token. */
  setFacts(facts: JsonObject, options?: CallOptions & { ttl?: number | undefined }): Promise<void> {
    return this.#attempt(options, async (deadline) => {
      await this.#connection.call(AUTHORIZER.SetFacts, encodeSetFacts(facts, options?.ttl), deadline);
    });
  }

  listFacts(options?: CallOptions): Promise<LiveFact[]> {
    return this.#attempt(options, async (deadline) =>
      fromListFacts(await this.#connection.call(AUTHORIZER.ListFacts, new Uint8Array(), deadline)),
    );
  }

  /** Gives the agent a file from `rhabac bundle export`, and returns the version in force. Needs what `setFacts` does. */
  importBundle(bundle: Uint8Array, options?: CallOptions): Promise<number> {
    return this.#attempt(options, async (deadline) =>
      Number((await this.#connection.call(AUTHORIZER.ImportBundle, { bundle }, deadline)).version),
    );
  }

  /** Fails the checks under way, and lets the process exit. */
  close(): void {
    this.#isClosed = true;
    this.#stream.close();
    this.#connection.close();
  }

  async #attempt<T>(options: CallOptions | undefined, call: (deadline: number) => Promise<T>): Promise<T> {
    const deadline = options?.deadline ?? this.#deadline;
    if (this.#isClosed) throw new RhabacError("CANCELLED", "the client was closed");
    if (!(deadline > 0 && deadline <= LONGEST_DEADLINE))
      throw new RhabacError("INVALID_ARGUMENT", "the deadline must be a positive number of milliseconds");
    try {
      return await call(deadline);
    } catch (error) {
      throw asRhabacError(error);
    }
  }
}

function encodeOrFail(request: RequestInput): Uint8Array | RhabacError {
  try {
    return encodeRequest(request);
  } catch (error) {
    return asRhabacError(error);
  }
}

export function createClient(options?: ClientOptions): Client {
  return new Client(options);
}
