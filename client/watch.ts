import { type ClientReadableStream, type StatusObject, status } from "@grpc/grpc-js";
import { AUTHORIZER } from "../proto/authorizer.js";
import type { rhabac } from "../proto/generated/authorizer.js";
import { NOT_READY, type Reply } from "../proto/model.js";
import { fromResponse } from "../proto/replies.js";
import type { Connection } from "./connection.js";
import { fromStatus, type RhabacError } from "./error.js";

const RETRY_AFTER = 100;
// Asking again would get the same answer.
const REFUSALS = [
  status.INVALID_ARGUMENT,
  status.UNAUTHENTICATED,
  status.PERMISSION_DENIED,
  status.RESOURCE_EXHAUSTED,
  status.UNIMPLEMENTED,
];

/** One open decision, across restarts of the agent. It keeps only the latest reply for a reader that is busy. */
export class Watch {
  #call: ClientReadableStream<rhabac.v1.WatchResponse> | undefined;
  #timer: NodeJS.Timeout;
  #unread: Reply | undefined;
  #last: Reply | undefined;
  #isOver = false;
  #failure: RhabacError | undefined;
  #wake = () => {};

  constructor(
    private readonly connection: Connection,
    private readonly request: Uint8Array,
    deadline: number,
  ) {
    this.#timer = setTimeout(() => this.#lose(connection.silence(deadline).message), deadline);
    this.#open(false);
  }

  async *replies(): AsyncGenerator<Reply, void, undefined> {
    for (;;) {
      const reply = this.#unread;
      this.#unread = undefined;
      if (reply) yield reply;
      else if (this.#failure) throw this.#failure;
      else if (this.#isOver) return;
      else
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
    }
  }

  /** With a reason, the reader is first told of a deny. */
  close(why?: string): void {
    if (why === undefined) this.#unread = undefined;
    else this.#lose(why);
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#call?.cancel();
    this.#wake();
  }

  #open(waitsForAgent: boolean): void {
    const call = this.connection.follow(AUTHORIZER.Watch, this.request, waitsForAgent);
    this.#call = call;
    let isEnded = false;
    call.on("data", ({ response }: rhabac.v1.WatchResponse) => {
      // A message can be handed over after the status that followed it.
      if (isEnded || this.#isOver) return;
      clearTimeout(this.#timer);
      this.#tell(fromResponse(response));
    });
    // The status says all that the error does.
    call.on("error", () => {});
    call.on("status", (ending: StatusObject) => {
      isEnded = true;
      if (!this.#isOver) this.#onEnd(ending);
    });
  }

  #onEnd({ code, details }: StatusObject): void {
    clearTimeout(this.#timer);
    if (REFUSALS.includes(code)) {
      this.#failure = fromStatus(code, details);
      this.close(this.#last && details);
    } else {
      this.#lose(`cannot reach an agent at ${this.connection.address}`);
      this.#timer = setTimeout(() => this.#open(true), RETRY_AFTER);
    }
  }

  #lose(why: string): void {
    this.#tell({ ...structuredClone(NOT_READY), unknown: [{ in: "agent", why }] });
  }

  #tell(reply: Reply): void {
    if (reply.reason === "not-ready" && this.#last?.reason === "not-ready") return;
    this.#unread = this.#last = reply;
    this.#wake();
  }
}
