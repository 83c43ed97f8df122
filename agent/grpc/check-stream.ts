import type { Reply } from "../../engine/decision/reply.js";
import { RequestError } from "../../engine/decision/request.js";
import { LIMITS } from "../../engine/limits.js";
import type { Log } from "../../platform/log.js";
import { decodeBatch } from "../../proto/batches.js";
import type { rhabac } from "../../proto/generated/authorizer.js";
import { toResponse } from "../../proto/replies.js";
import { decodeRequest } from "../../proto/requests.js";
import { batchGuard, type Decider } from "../decider.js";
import { failureOf } from "../errors.js";
import type { DuplexCall } from "./direct-call.js";

type Result = rhabac.v1.CheckResult.$Properties;
export type Stream = DuplexCall<rhabac.v1.CheckStreamResponse.$Properties>;

export function toResult(outcome: Reply | Error, log: Log): Result {
  return outcome instanceof Error ? { failure: failureOf(outcome, log) } : { response: toResponse(outcome) };
}

/** One `CheckStream`. A check that waits for the disk or the control plane holds up no other. */
export class CheckStream {
  #ready: { results: Result[]; ids: number[] } = { results: [], ids: [] };
  #waiting = 0;
  #isEnding = false;

  constructor(
    private readonly stream: Stream,
    private readonly decider: Decider,
    private readonly log: Log,
  ) {
    stream.on("end", () => this.end());
    stream.on("drain", () => this.#flush());
    stream.on("data", (bytes: Uint8Array) => {
      try {
        if (!this.#isEnding) this.#receive(bytes);
      } catch (error) {
        this.#isEnding = true;
        stream.emit("error", failureOf(error, log));
      }
    });
  }

  /** Ends it after the answers to what it has taken. Callers send the rest again elsewhere, or later. */
  end(): void {
    this.#isEnding = true;
    this.#flush();
  }

  #receive(bytes: Uint8Array): void {
    const { requests, ids } = decodeBatch(bytes);
    if (ids.length !== requests.length) throw new RequestError("a stream message needs one id for each request");
    const [moment, guard] = [this.decider.moment(), batchGuard()];
    for (const [index, request] of requests.entries()) {
      const id = ids[index] ?? 0;
      const outcome = guard(() => this.decider.check(decodeRequest(request), moment));
      if (outcome instanceof Promise) this.#await(id, outcome);
      else this.#add(id, outcome);
    }
    this.#flush(requests.length === 0);
  }

  #await(id: number, reply: Promise<Reply>): void {
    this.#waiting++;
    const finish = (outcome: Reply | Error) => {
      this.#waiting--;
      // Those of one group share a message.
      if (this.#ready.ids.length === 0) process.nextTick(() => this.#flush());
      this.#add(id, outcome);
    };
    reply.then(finish, finish);
  }

  #add(id: number, outcome: Reply | Error): void {
    this.#ready.results.push(toResult(outcome, this.log));
    this.#ready.ids.push(id);
  }

  #flush(evenIfEmpty = false): void {
    const { stream } = this;
    if (stream.writableEnded || stream.destroyed) return;
    if (this.#ready.ids.length > 0 || evenIfEmpty) {
      stream.write(this.#ready);
      this.#ready = { results: [], ids: [] };
    }
    if (this.#isEnding && this.#waiting === 0) stream.end();
    // A caller that stops reading is not read from either, so nothing piles up here.
    else if (stream.writableNeedDrain || this.#waiting > LIMITS.batch) stream.pause();
    else stream.resume();
  }
}
