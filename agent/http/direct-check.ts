import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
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

type Answer = () => void;

/** Answers as the route does, without the framework's `Request`, `Response` and promises, which cost more than deciding. */
export function directChecks(decider: Decider, log: Log): RequestListener {
  /** Undefined until a check comes in this turn of the event loop. */
  let waiting: (() => Answer)[] | undefined;

  // Under load, reading all, deciding all and then writing all costs a third less than one check after another.
  const answerWaiting = () => {
    const checks = waiting ?? [];
    waiting = undefined;
    for (const answer of checks.map((check) => check())) answer();
  };

  const decide = (body: Buffer, response: ServerResponse): Answer => {
    const succeed = (outcome: object) => answerWith(response, 200, outcome);
    const fail = (error: unknown) => {
      const { status, message } = httpFailureOf(error, log);
      return answerWith(response, status, { error: message });
    };
    try {
      const reply = decider.check(parseRequest(parseBody(body)));
      if (!(reply instanceof Promise)) return succeed(reply);
      const later = reply.then(succeed).catch(fail);
      return () => later.then((answer) => answer());
    } catch (error) {
      return fail(error);
    }
  };

  return (request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk: Buffer) => chunks.push(chunk));
    request.on("end", () => {
      const check = () => decide(Buffer.concat(chunks), response);
      if (waiting) return void waiting.push(check);
      // A lone check does not wait.
      check()();
      waiting = [];
      setImmediate(answerWaiting);
    });
  };
}

function answerWith(response: ServerResponse, status: number, body: object): Answer {
  const text = JSON.stringify(body);
  const headers = ["Content-Type", "application/json", "Content-Length", `${Buffer.byteLength(text)}`];
  return () => response.writeHead(status, headers).end(text);
}
