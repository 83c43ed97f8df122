import { type Client, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { ADMIN, type admin } from "../proto/admin.js";
import { dialControlPlane } from "../proto/control-plane-channel.js";
import { decodeProfile, type Profile } from "../proto/profile.js";
import { connectionFailure, type Method } from "../proto/service.js";
import { asRhabacError, fromStatus, RhabacError } from "./error.js";
import type { Operation } from "./operations.js";

type Calls = typeof ADMIN;
type RequestOf<Name extends keyof Calls> = Parameters<Calls[Name]["requestSerialize"]>[0];
type ResponseOf<Name extends keyof Calls> = ReturnType<Calls[Name]["responseDeserialize"]>;

// Long enough for the largest push over a slow line.
const DEADLINE = 5 * 60_000;
const ACKNOWLEDGE_WITHIN = 30_000;

export type ChangeOptions = Omit<admin.ChangeRequest.$Properties, "change" | "operations" | "push" | "rollbackTo">;
export type ChangeResult = { version: number } & Pick<
  admin.ChangeResponse,
  "applied" | "effects" | "counts" | "concerns" | "warnings" | "problems"
>;

/** Takes a profile, or the text of its file. It connects on the first call. */
export function createAdminClient(profile: Profile | string): AdminClient {
  try {
    const text = typeof profile === "string" ? profile.replace(/^\uFEFF/, "") : JSON.stringify(profile);
    return new AdminClient(decodeProfile(text, "what was given"));
  } catch (error) {
    throw asRhabacError(error);
  }
}

/** A connection to `rhabac.v1.Admin`. Calls reject with a RhabacError. */
export class AdminClient {
  readonly #client: Client;
  readonly #metadata = new Metadata();

  constructor(private readonly profile: Profile) {
    this.#client = dialControlPlane(profile.address, profile.ca);
    this.#metadata.set("authorization", `Bearer ${profile.token}`);
  }

  /** Makes the operations one change, whole or not at all. */
  async change(operations: Operation[], options: ChangeOptions = {}): Promise<ChangeResult> {
    const response = await this.call("Change", { ...options, operations: { operations } });
    const { version, applied, effects, counts, concerns, warnings, problems } = response;
    return { version: Number(version), applied, effects, counts, concerns, warnings, problems };
  }

  /** The final state of each node for a version, once each has acknowledged it or cannot. */
  async awaitVersion(version: number, deadline = ACKNOWLEDGE_WITHIN): Promise<Record<string, string>> {
    const states = new Map<string, string>();
    for await (const { node, state } of this.stream("AwaitVersion", { version }, deadline)) states.set(node, state);
    return Object.fromEntries(states);
  }

  call<Name extends keyof Calls>(name: Name, request: RequestOf<Name>): Promise<ResponseOf<Name>> {
    const { path, requestSerialize, responseDeserialize } = methodOf(name);
    return new Promise((resolve, reject) => {
      const options = { deadline: Date.now() + DEADLINE };
      this.#client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.#metadata,
        options,
        (error, response) => (response ? resolve(response) : reject(this.#failure(error))),
      );
    });
  }

  async *stream<Name extends keyof Calls>(
    name: Name,
    request: RequestOf<Name>,
    deadline = DEADLINE,
  ): AsyncGenerator<ResponseOf<Name>> {
    const { path, requestSerialize, responseDeserialize } = methodOf(name);
    const call = this.#client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.#metadata,
      { deadline: Date.now() + deadline },
    );
    try {
      yield* call;
    } catch (error) {
      throw this.#failure(error as ServiceError);
    } finally {
      call.on("error", () => {}).cancel();
    }
  }

  close(): void {
    this.#client.close();
  }

  #failure(error: ServiceError | null): RhabacError {
    if (error?.code !== status.UNAVAILABLE) return fromStatus(error?.code, error?.details);
    return new RhabacError(
      "UNAVAILABLE",
      `cannot reach the control plane at ${this.profile.address} (${connectionFailure(error.details)})`,
    );
  }
}

/** TypeScript cannot tell that a name's request and response belong together. */
function methodOf<Name extends keyof Calls>(name: Name): Method<RequestOf<Name>, unknown, unknown, ResponseOf<Name>> {
  return ADMIN[name] as Method<RequestOf<Name>, unknown, unknown, ResponseOf<Name>>;
}
