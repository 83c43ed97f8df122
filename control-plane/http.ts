import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import { cannotListen } from "../platform/sockets.js";
import { formatAddress, type TcpAddress } from "../proto/address.js";

/** Probes only. They say nothing about the policy, so they need no sign-in. */
export async function listenHttp(address: TcpAddress): Promise<{ server: Server; address: string }> {
  const app = new Hono();
  app.get("/healthz", (c) => c.json({ status: "ok" }));
  app.get("/readyz", (c) => c.json({ status: "ready" }));
  app.notFound((c) => c.json({ error: "no such route; there are GET /healthz and GET /readyz" }, 404));
  const server = createServer(getRequestListener(app.fetch));
  await once(server.listen(address), "listening").catch((error) => {
    throw cannotListen(formatAddress(address), error);
  });
  return { server, address: formatAddress({ ...address, port: (server.address() as AddressInfo).port }) };
}
