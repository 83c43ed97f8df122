import {
  type handleUnaryCall,
  type Metadata,
  type ServerDuplexStream,
  status,
  type UntypedServiceImplementation,
} from "@grpc/grpc-js";
import { RequestError } from "../../engine/decision/request.js";
import { InputError, messageOf } from "../../engine/errors.js";
import { LIMITS } from "../../engine/limits.js";
import { compareText } from "../../engine/text.js";
import type { Log } from "../../platform/log.js";
import { decodeBatch } from "../../proto/batches.js";
import { decodeSetFacts } from "../../proto/facts.js";
import type { rhabac } from "../../proto/generated/authorizer.js";
import { toExplainResponse, toResponse } from "../../proto/replies.js";
import { decodeRequest } from "../../proto/requests.js";
import { toDuration, toValue } from "../../proto/struct.js";
import type { Gate } from "../access.js";
import type { Decider } from "../decider.js";

type Result = rhabac.v1.CheckResult.$Properties;
type Stream = ServerDuplexStream<Uint8Array, rhabac.v1.CheckStreamResponse.$Properties>;

class Forbidden extends Error {}

const OUT_OF_TIME = {
  code: status.RESOURCE_EXHAUSTED,
  message: `the batch ran past its limit of ${LIMITS.batchSeconds} s; split it`,
};

export function authorizationOf(metadata: Metadata): string | undefined {
  return metadata.get("authorization")[0]?.toString();
}

/** `rhabac.v1.Authorizer` on one listener. */
export class Authorizer {
  readonly #streams = new Set<Stream>();

  constructor(
    private readonly decider: Decider,
    private readonly gate: Gate,
    private readonly log: Log,
  ) {}

  handlers(): UntypedServiceImplementation {
    const { decider } = this;
    return {
      Check: this.#unary((bytes) => toResponse(decider.check(decodeRequest(bytes)))),
      CheckMany: this.#unary((bytes) => ({ results: this.#checkAll(decodeBatch(bytes).requests) })),
      CheckStream: (stream: Stream) => this.#serve(stream),
      Explain: this.#unary((bytes) =>
        toExplainResponse(decider.explain(decodeRequest(Buffer.concat(decodeBatch(bytes).requests)))),
      ),
      SetFacts: this.#unary((bytes, metadata) => this.#setFacts(bytes, metadata)),
      ListFacts: this.#unary(() => this.#listFacts()),
      ImportBundle: this.#unary(({ bundle }: rhabac.v1.ImportBundleRequest, metadata) => {
        this.#requireAdmin("importing a bundle", metadata);
        return { version: decider.source.importBundle(bundle) };
      }),
    };
  }

  /** Ends every stream after the answers already written. Callers send the rest again elsewhere, or later. */
  endStreams(): void {
    for (const stream of this.#streams) stream.end();
  }

  #unary<T, Request = Uint8Array>(answer: (request: Request, metadata: Metadata) => T): handleUnaryCall<Request, T> {
    return (call, respond) => {
      let response: T;
      try {
        response = answer(call.request, call.metadata);
      } catch (error) {
        respond(this.#failure(error));
        return;
      }
      respond(null, response);
    };
  }

  #failure(error: unknown): { code: status; message: string } {
    if (error instanceof InputError) return { code: status.INVALID_ARGUMENT, message: messageOf(error).toWellFormed() };
    if (error instanceof Forbidden) return { code: status.PERMISSION_DENIED, message: error.message };
    this.log.error({ err: error }, "a call failed");
    return { code: status.INTERNAL, message: "the agent failed; see its log" };
  }

  /** It never yields, so that all see one policy and one instant. */
  #checkAll(requests: Uint8Array[]): Result[] {
    const situation = this.decider.situation();
    const deadline = performance.now() + LIMITS.batchSeconds * 1000;
    return requests.map((bytes) => {
      if (performance.now() > deadline) return { failure: OUT_OF_TIME };
      try {
        return { response: toResponse(this.decider.check(decodeRequest(bytes), situation)) };
      } catch (error) {
        return { failure: this.#failure(error) };
      }
    });
  }

  #serve(stream: Stream): void {
    this.#streams.add(stream);
    stream.on("close", () => this.#streams.delete(stream));
    stream.on("end", () => stream.end());
    stream.on("drain", () => stream.resume());
    stream.on("data", (bytes: Uint8Array) => {
      if (stream.writableEnded) return;
      try {
        const { requests, ids } = decodeBatch(bytes);
        if (ids.length !== requests.length) throw new RequestError("a stream message needs one id for each request");
        // A caller that stops reading is not read from either, so nothing piles up here.
        if (!stream.write({ results: this.#checkAll(requests), ids })) stream.pause();
      } catch (error) {
        stream.emit("error", this.#failure(error));
      }
    });
  }

  #requireAdmin(doing: string, metadata: Metadata): void {
    if (this.gate.mayAdminister(authorizationOf(metadata))) return;
    throw new Forbidden(`${doing} needs the Unix socket, or the token in admin.token in the agent's data folder`);
  }

  #setFacts(bytes: Uint8Array, metadata: Metadata): object {
    this.#requireAdmin("setting facts", metadata);
    const { facts, ttl } = decodeSetFacts(bytes);
    this.decider.facts.set(facts, performance.now(), ttl);
    this.log.debug({ names: Object.keys(facts), ttl }, "facts set");
    return {};
  }

  #listFacts(): rhabac.v1.ListFactsResponse.$Properties {
    const now = performance.now();
    const facts = this.decider.facts.list(now).sort((a, b) => compareText(a.name, b.name));
    return {
      facts: facts.map(({ name, value, expires }) => ({ name, value: toValue(value), ttl: toDuration(expires - now) })),
    };
  }
}
