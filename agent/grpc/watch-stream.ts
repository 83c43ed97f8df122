import { status } from "@grpc/grpc-js";
import { NOT_READY, type Reply } from "../../engine/decision/reply.js";
import type { Log } from "../../platform/log.js";
import { decodeBatch } from "../../proto/batches.js";
import type { rhabac } from "../../proto/generated/authorizer.js";
import { toResponse } from "../../proto/replies.js";
import { decodeRequest } from "../../proto/requests.js";
import { failureOf } from "../errors.js";
import type { Watches } from "../watch/watches.js";
import type { Call } from "./direct-call.js";

export type WatchCall = Call<rhabac.v1.WatchResponse.$Properties>;

/** One `Watch` call. It has one message on its way at a time, and keeps only the latest behind that. */
export class WatchStream {
  #close: (() => void) | undefined;
  #isWriting = false;
  #latest: Reply | undefined;

  constructor(
    private readonly call: WatchCall,
    bytes: Uint8Array,
    watches: Pick<Watches, "open">,
    log: Log,
  ) {
    try {
      const request = decodeRequest(Buffer.concat(decodeBatch(bytes).requests));
      this.#close = watches.open(request, (reply) => this.#send(reply));
      call.on("close", this.#close).on("cancelled", this.#close);
      if (call.cancelled) this.#close();
    } catch (error) {
      call.emit("error", failureOf(error, log));
    }
  }

  /** The last word is a deny, for a watcher that heeds only messages. */
  end(): void {
    if (!this.#close) return;
    this.#close();
    this.#close = this.#latest = undefined;
    this.call.write({ response: toResponse(NOT_READY) });
    this.call.emit("error", { code: status.UNAVAILABLE, message: "the agent is stopping" });
  }

  #send(reply: Reply): void {
    this.#latest = this.#isWriting ? reply : undefined;
    if (this.#isWriting) return;
    this.#isWriting = true;
    this.call.write({ response: toResponse(reply) }, () => {
      this.#isWriting = false;
      if (this.#latest) this.#send(this.#latest);
    });
  }
}
