import { Client, type ClientReadableStream, connectivityState, credentials, Metadata, status } from "@grpc/grpc-js";
import { DEFAULT_GRPC_ADDRESS, formatAddress, isLoopback, parseAddress } from "../proto/address.js";
import { DuplexCall, type Hearer, LONGEST_RESPONSE, type Target } from "./duplex-call.js";
import { fromStatus, RhabacError } from "./error.js";

export interface ConnectionOptions {
  /** `host:port` or `unix:PATH`. The default is 127.0.0.1:7420. */
  address?: string | undefined;
  /** The agent's `--token-file` token, or the one in its `admin.token`, which can also set facts. */
  token?: string | undefined;
  /** Use TLS, trusting `ca` (PEM) or else the system's authorities. */
  tls?: boolean | { ca: string | Buffer } | undefined;
}

interface Method<Request, Response> {
  path: string;
  requestSerialize(request: Request): Buffer;
  responseDeserialize(bytes: Buffer): Response;
}

// Nothing is sent while a decision stands, so only a ping can find that the agent has hung.
const PINGS = { "grpc.keepalive_time_ms": 1000, "grpc.keepalive_timeout_ms": 3000 };

/** One channel to an agent, which dials again by itself. */
export class Connection {
  readonly address: string;
  readonly #client: Client;
  readonly #target: Target;

  constructor({ address = DEFAULT_GRPC_ADDRESS, token, tls }: ConnectionOptions, pings = false) {
    const parsed = parseAddress(address);
    this.address = formatAddress(parsed);
    if (!tls && "host" in parsed && !isLoopback(parsed.host)) {
      throw new RhabacError(
        "INVALID_ARGUMENT",
        `${this.address} is not loopback, so it needs TLS: anyone on the way could forge an allow`,
      );
    }
    this.#target = { address: parsed, token, tls };
    const secured = tls
      ? credentials.createSsl(tls === true ? null : Buffer.from(tls.ca))
      : credentials.createInsecure();
    this.#client = new Client(this.address, secured, {
      // The agent is on this machine: it is back within moments of a restart, and never behind a proxy.
      "grpc.initial_reconnect_backoff_ms": 25,
      "grpc.max_reconnect_backoff_ms": 250,
      "grpc.enable_http_proxy": 0,
      "grpc.enable_retries": 0,
      "grpc.enable_channelz": 0,
      "grpc.use_local_subchannel_pool": 1,
      "grpc.max_receive_message_length": LONGEST_RESPONSE,
      ...(pings && PINGS),
    });
  }

  /** Waits for the agent to be reachable, up to the deadline. */
  call<Request, Response>(method: Method<Request, Response>, request: Request, deadline: number): Promise<Response> {
    return new Promise((resolve, reject) => {
      const { path, requestSerialize, responseDeserialize } = method;
      const options = { deadline: Date.now() + deadline };
      this.#client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.#metadata(true),
        options,
        (error, response) => {
          if (error?.code === status.DEADLINE_EXCEEDED) reject(this.silence(deadline));
          else if (error || response === undefined) reject(fromStatus(error?.code, error?.details));
          else resolve(response);
        },
      );
    });
  }

  open(path: string, hearer: Hearer): DuplexCall {
    // It refuses a token that no header can carry.
    this.#metadata(false);
    return new DuplexCall(this.#target, path, hearer);
  }

  follow<Response>(
    method: Method<Uint8Array, Response>,
    request: Uint8Array,
    waitForReady: boolean,
  ): ClientReadableStream<Response> {
    const { path, requestSerialize, responseDeserialize } = method;
    return this.#client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.#metadata(waitForReady),
    );
  }

  /** The error for a deadline that passed. `cause` is why the agent could not be reached, if that is known. */
  silence(deadline: number, cause?: string): RhabacError {
    if (
      cause === undefined &&
      this.#client.getChannel().getConnectivityState(false) !== connectivityState.TRANSIENT_FAILURE
    ) {
      return new RhabacError("DEADLINE_EXCEEDED", `the agent at ${this.address} did not answer within ${deadline} ms`);
    }
    return new RhabacError("UNAVAILABLE", `cannot reach an agent at ${this.address}${cause ? ` (${cause})` : ""}`);
  }

  close(): void {
    this.#client.close();
  }

  #metadata(waitForReady: boolean): Metadata {
    const metadata = new Metadata({ waitForReady });
    const { token } = this.#target;
    if (token !== undefined) metadata.set("authorization", `Bearer ${token}`);
    return metadata;
  }
}
