import { type ClientDuplexStream, type StatusObject, status } from "@grpc/grpc-js";
import { AUTHORIZER } from "../proto/authorizer.js";
import { encodeBatch } from "../proto/batches.js";
import type { rhabac } from "../proto/generated/authorizer.js";
import type { Reply } from "../proto/model.js";
import { LIMITS } from "../proto/model.js";
import { fromResponse } from "../proto/replies.js";
import { connectionFailure } from "../proto/service.js";
import type { Connection } from "./connection.js";
import { fromStatus, RhabacError } from "./error.js";

type Response = rhabac.v1.CheckStreamResponse.$Properties;
type Stream = ClientDuplexStream<Uint8Array, Response>;

interface Pending {
  request: Uint8Array;
  resolve(reply: Reply): void;
  reject(error: RhabacError): void;
  timer: NodeJS.Timeout;
}

// Small messages keep both ends busy at once.
const MOST_IN_A_MESSAGE = 64;
const RETRY_DELAY = 25;
/** How a stream ends when the agent drains, dies or is not there yet. Any other end would only happen again. */
const PASSING = [status.OK, status.UNAVAILABLE, status.CANCELLED, status.INTERNAL];

export function fromResult({ response, failure }: rhabac.v1.CheckResult.$Properties): Reply | RhabacError {
  return response ? fromResponse(response) : fromStatus(failure?.code, failure?.message);
}

/** Checks over one `CheckStream`. When it breaks, those unanswered go out again on a new one until their deadline. */
export class CheckStream {
  readonly #pending = new Map<number, Pending>();
  readonly #unsent = new Set<number>();
  #lastId = 0;
  #stream: Stream | undefined;
  #isFlushDue = false;
  #isBlocked = false;
  #retry: NodeJS.Timeout | undefined;
  /** Why the last stream broke, until another is answered on. */
  #outage: string | undefined;

  constructor(private readonly connection: Connection) {}

  check(request: Uint8Array, deadline: number): Promise<Reply> {
    this.#lastId = (this.#lastId + 1) >>> 0;
    const id = this.#lastId;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => this.#settle(id, this.connection.silence(deadline, this.#outage)), deadline);
      this.#pending.set(id, { request, resolve, reject, timer });
      this.#unsent.add(id);
      if (this.#isFlushDue) return;
      // The checks made in one tick share a message.
      this.#isFlushDue = true;
      process.nextTick(() => this.#flush());
    });
  }

  close(): void {
    clearTimeout(this.#retry);
    this.#failAll(new RhabacError("CANCELLED", "the client was closed"));
    this.#stream?.cancel();
    this.#stream = undefined;
  }

  #flush(): void {
    this.#isFlushDue = false;
    while (this.#unsent.size > 0 && !this.#retry && !this.#isBlocked) {
      const requests: Uint8Array[] = [];
      const ids: number[] = [];
      let bytes = 0;
      for (const id of this.#unsent) {
        const request = this.#pending.get(id)?.request;
        this.#unsent.delete(id);
        if (!request) continue;
        ids.push(id);
        bytes += request.length;
        if (requests.push(request) === MOST_IN_A_MESSAGE || bytes > LIMITS.requestBytes) break;
      }
      this.#stream ??= this.#open();
      // While the agent does not read, checks wait here, where their deadline takes them out again.
      this.#isBlocked = !this.#stream.write(encodeBatch({ requests, ids }));
    }
  }

  #open(): Stream {
    const stream: Stream = this.connection.open(AUTHORIZER.CheckStream);
    stream.on("data", ({ ids, results }: Response) => {
      this.#outage = undefined;
      for (const [index, result] of (results ?? []).entries()) this.#settle(ids?.[index] ?? -1, fromResult(result));
    });
    stream.on("drain", () => {
      if (stream !== this.#stream) return;
      this.#isBlocked = false;
      this.#flush();
    });
    // The status says all that the error does.
    stream.on("error", () => {});
    stream.on("status", (end: StatusObject) => stream === this.#stream && this.#ended(end));
    return stream;
  }

  #ended({ code, details }: StatusObject): void {
    this.#stream = undefined;
    this.#isBlocked = false;
    if (!PASSING.includes(code)) this.#failAll(fromStatus(code, details));
    if (this.#pending.size === 0) return;
    this.#outage = code === status.OK ? "it is shutting down" : connectionFailure(details);
    for (const id of this.#pending.keys()) this.#unsent.add(id);
    this.#retry = setTimeout(() => {
      this.#retry = undefined;
      this.#flush();
    }, RETRY_DELAY);
  }

  #settle(id: number, outcome: Reply | RhabacError): void {
    const pending = this.#pending.get(id);
    if (!pending) return;
    this.#pending.delete(id);
    this.#unsent.delete(id);
    clearTimeout(pending.timer);
    if (outcome instanceof RhabacError) pending.reject(outcome);
    else pending.resolve(outcome);
  }

  #failAll(error: RhabacError): void {
    for (const id of this.#pending.keys()) this.#settle(id, error);
  }
}
