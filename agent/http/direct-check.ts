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

interface Check {
  body: Buffer;
  response: ServerResponse;
}

interface Answer {
  status: number;
  text: string;
}

/** Answers as the route does, without the framework's `Request`, `Response` and promises, which cost more than deciding. */
export function directChecks(decider: Decider, log: Log): RequestListener {
  /** Undefined until a check comes in this turn of the event loop. */
  let waiting: Check[] | undefined;

  // Under load, reading all, deciding all and then writing all costs a third less than one check after another.
  const answerWaiting = () => {
    const answered = (waiting ?? []).map(({ body, response }) => ({ response, answer: answerTo(body, decider, log) }));
    waiting = undefined;
    for (const { response, answer } of answered) send(response, answer);
  };

  return (request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk: Buffer) => chunks.push(chunk));
    request.on("end", () => {
      const body = Buffer.concat(chunks);
      if (waiting) return void waiting.push({ body, response });
      // A lone check does not wait.
      send(response, answerTo(body, decider, log));
      waiting = [];
      setImmediate(answerWaiting);
    });
  };
}

function answerTo(body: Buffer, decider: Decider, log: Log): Answer | Promise<Answer> {
  try {
    const reply = decider.check(parseRequest(parseBody(body)));
    return reply instanceof Promise ? reply.then(success).catch((error) => failure(error, log)) : success(reply);
  } catch (error) {
    return failure(error, log);
  }
}

function success(outcome: object): Answer {
  return { status: 200, text: JSON.stringify(outcome) };
}

function failure(error: unknown, log: Log): Answer {
  const { status, message } = httpFailureOf(error, log);
  return { status, text: JSON.stringify({ error: message }) };
}

function send(response: ServerResponse, answer: Answer | Promise<Answer>): void {
  if (answer instanceof Promise) return void answer.then((settled) => send(response, settled));
  const { status, text } = answer;
  response.writeHead(status, ["Content-Type", "application/json", "Content-Length", `${Buffer.byteLength(text)}`]);
  response.end(text);
}
