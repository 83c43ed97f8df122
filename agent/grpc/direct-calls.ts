import type { IncomingHttpHeaders, ServerHttp2Stream } from "node:http2";
import type { Server } from "@grpc/grpc-js";
import type { Gate } from "../access.js";

export interface DirectMethod {
  /** It may last until a deadline, which only the library keeps. */
  isLasting: boolean;
  serve(stream: ServerHttp2Stream): void;
}

type StreamHandler = (interceptors: unknown, stream: ServerHttp2Stream, headers?: IncomingHttpHeaders) => void;

/**
 * Takes the plain calls of these methods ahead of the library, whose layers cost several times what a decision does.
 * It keeps all others, such as those with compression or a wrong token. The hook is not public: if a release drops it,
 * the library serves everything again. Call this before binding.
 */
export function takeDirectCalls(server: Server, methods: ReadonlyMap<string, DirectMethod>, gate: Gate): void {
  const hooked = server as unknown as { _streamHandler?: StreamHandler };
  const library = hooked._streamHandler;
  if (!library) return;
  hooked._streamHandler = (...args) => {
    const [, stream, headers = {}] = args;
    const method = methods.get(headers[":path"] ?? "");
    const isPlain =
      method !== undefined &&
      headers["content-type"]?.startsWith("application/grpc") &&
      (headers["grpc-encoding"] ?? "identity") === "identity" &&
      !(method.isLasting && headers["grpc-timeout"] !== undefined) &&
      (!gate.mayAsk || gate.mayAsk(headers.authorization));
    if (isPlain) method.serve(stream);
    else library.apply(server, args);
  };
}
