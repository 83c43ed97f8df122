import type { IncomingMessage } from "node:http";
import { status } from "@grpc/grpc-js";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { isObject } from "../../engine/data.js";
import { checkRequestSize, parseRequest } from "../../engine/decision/request.js";
import { InputError } from "../../engine/errors.js";
import { LIMITS } from "../../engine/limits.js";
import { decodeText } from "../../platform/encoding.js";
import { parseJson } from "../../platform/json.js";
import type { Log } from "../../platform/log.js";
import { namesLoopback } from "../../proto/address.js";
import type { Gate } from "../access.js";
import type { Decider } from "../decider.js";
import { failureOf } from "../errors.js";

export function createRoutes(gate: Gate, decider: Decider, isDraining: () => boolean, log: Log) {
  const app = new Hono<{ Bindings: HttpBindings }>();

  // A page can point a name of its own at loopback. It cannot know a token, so with one any name will do.
  app.use(async (c, next) => {
    if (gate.mayAsk || namesLoopback(c.env.incoming.headers.host)) return next();
    return c.json({ error: "the Host header must be localhost, 127.0.0.1 or [::1]" }, 403);
  });

  app.get("/healthz", (c) => c.json({ status: "ok" }));
  app.get("/readyz", (c) => {
    const { policy } = decider.source;
    if (isDraining()) return c.json({ status: "draining" }, 503);
    return policy ? c.json({ status: "ready", version: policy.version }) : c.json({ status: "not-ready" }, 503);
  });

  const post = (path: string, answer: (body: unknown) => object | Promise<object>) => {
    app.post(path, async (c) => {
      const { incoming } = c.env;
      if (gate.mayAsk && !gate.mayAsk(incoming.headers.authorization)) return refuseWithoutToken(c);
      // A page may send text or a form anywhere, but JSON only after a preflight, which is never granted here.
      if (!/^application\/json\s*(;|$)/i.test(incoming.headers["content-type"] ?? "")) {
        return c.json({ error: "the Content-Type must be application/json" }, 415);
      }
      return c.json(await answer(parseJson(decodeText(await readBody(incoming)), "the request")));
    });
    app.all(path, (c) => c.json({ error: "use POST" }, 405, { Allow: "POST" }));
  };
  post("/v1/check", (body) => decider.check(parseRequest(body)));
  post("/v1/undo", async (body) => {
    if (!isObject(body) || typeof body.receipt !== "string") throw new InputError('send {"receipt": "..."}');
    return { removed: await decider.undo(body.receipt) };
  });

  app.notFound((c) =>
    c.json(
      { error: "no such route; there are POST /v1/check, POST /v1/undo, GET /metrics, GET /healthz and GET /readyz" },
      404,
    ),
  );
  app.onError((error, c) => {
    const { code, message } = failureOf(error, log);
    return c.json({ error: message }, code === status.INTERNAL ? 500 : code === status.UNAVAILABLE ? 503 : 400);
  });
  return app;
}

export function refuseWithoutToken(c: Context): Response {
  return c.json({ error: "this agent needs its token, as Authorization: Bearer TOKEN" }, 401, {
    "WWW-Authenticate": "Bearer",
  });
}

/** Refuses a body as soon as it is known to be too large, and keeps none of the rest. */
function readBody(incoming: IncomingMessage): Promise<Buffer> {
  checkRequestSize(Number(incoming.headers["content-length"] ?? 0));
  return new Promise<{ chunks: Buffer[]; size: number }>((resolve, reject) => {
    const body = { chunks: [] as Buffer[], size: 0 };
    incoming.on("data", (chunk: Buffer) => {
      body.size += chunk.length;
      if (body.size > LIMITS.requestBytes) resolve(body);
      else body.chunks.push(chunk);
    });
    incoming.on("end", () => resolve(body));
    incoming.on("error", () => reject(new InputError("the request was cut off")));
  }).then(({ chunks, size }) => {
    checkRequestSize(size);
    return Buffer.concat(chunks);
  });
}
