import type { IncomingMessage, ServerResponse } from "node:http";
import { parseRequest } from "../../engine/decision/request.js";
import { LIMITS } from "../../engine/limits.js";
import type { Log } from "../../platform/log.js";
import type { Gate } from "../access.js";
import type { Decider } from "../decider.js";
import { httpFailureOf } from "../errors.js";
import { hasStrangeHost, isJson, lacksToken, parseBody } from "./requests.js";

export const CHECK_PATH = "/v1/check";

/** A check that the routes would let in, and whose body is known to fit. */
export function isDirectCheck(request: IncomingMessage, gate: Gate): boolean {
  return (
    request.url === CHECK_PATH &&
    request.method === "POST" &&
    Number(request.headers["content-length"]) <= LIMITS.requestBytes &&
    isJson(request) &&
    !hasStrangeHost(request, gate) &&
    !lacksToken(request, gate)
  );
}

/** Answers as the route does, without the framework's `Request`, `Response` and promises, which cost more than deciding. */
export function answerCheck(request: IncomingMessage, response: ServerResponse, decider: Decider, log: Log): void {
  const fail = (error: unknown) => {
    const { status, message } = httpFailureOf(error, log);
    send(response, status, { error: message });
  };
  const chunks: Buffer[] = [];
  request.on("data", (chunk: Buffer) => chunks.push(chunk));
  request.on("end", () => {
    try {
      const reply = decider.check(parseRequest(parseBody(Buffer.concat(chunks))));
      if (reply instanceof Promise) reply.then((outcome) => send(response, 200, outcome)).catch(fail);
      else send(response, 200, reply);
    } catch (error) {
      fail(error);
    }
  });
}

function send(response: ServerResponse, status: number, body: object): void {
  const text = JSON.stringify(body);
  response.writeHead(status, ["Content-Type", "application/json", "Content-Length", `${Buffer.byteLength(text)}`]);
  response.end(text);
}
