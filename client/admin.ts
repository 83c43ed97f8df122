import { type Client, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { ADMIN } from "../proto/admin.js";
import { dialControlPlane } from "../proto/control-plane-channel.js";
import type { Profile } from "../proto/profile.js";
import { connectionFailure, type Method } from "../proto/service.js";
import { fromStatus, RhabacError } from "./error.js";

type Calls = typeof ADMIN;
type RequestOf<Name extends keyof Calls> = Parameters<Calls[Name]["requestSerialize"]>[0];
type ResponseOf<Name extends keyof Calls> = ReturnType<Calls[Name]["responseDeserialize"]>;

// Long enough for the largest push over a slow line.
const DEADLINE = 5 * 60_000;

/** A connection to `rhabac.v1.Admin`. Calls reject with a RhabacError. */
export class AdminClient {
  readonly #client: Client;
  readonly #metadata = new Metadata();

  constructor(private readonly profile: Profile) {
    this.#client = dialControlPlane(profile.address, profile.ca);
    this.#metadata.set("authorization", `Bearer ${profile.token}`);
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
