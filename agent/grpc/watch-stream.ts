import { type ServerWritableStream, status } from "@grpc/grpc-js";
import { NOT_READY, type Reply } from "../../engine/decision/reply.js";
import type { Log } from "../../platform/log.js";
import { decodeBatch } from "../../proto/batches.js";
import type { rhabac } from "../../proto/generated/authorizer.js";
import { toResponse } from "../../proto/replies.js";
import { decodeRequest } from "../../proto/requests.js";
import { failureOf } from "../errors.js";
import type { Watches } from "../watch/watches.js";

export type WatchCall = ServerWritableStream<Uint8Array, rhabac.v1.WatchResponse.$Properties>;

/** One `Watch` call. It has one message on its way at a time, and keeps only the latest behind that. */
export class WatchStream {
  #close: (() => void) | undefined;
  #isWriting = false;
  #latest: Reply | undefined;

  constructor(
    private readonly call: WatchCall,
    watches: Pick<Watches, "open">,
    log: Log,
  ) {
    try {
      const request = decodeRequest(Buffer.concat(decodeBatch(call.request).requests));
      this.#close = watches.open(request, (reply) => this.#send(reply));
      call.on("close", this.#close).on("cancelled", this.#close);
      if (call.cancelled) this.#close();
    } catch (error) {
      const { code, message } = failureOf(error, log);
      call.emit("error", { code, details: message });
    }
  }

  /** The last word is a deny, for a watcher that heeds only messages. */
  end(): void {
    if (!this.#close) return;
    this.#close();
    this.#close = this.#latest = undefined;
    this.call.write({ response: toResponse(NOT_READY) });
    this.call.emit("error", { code: status.UNAVAILABLE, details: "the agent is stopping" });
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
