import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { getRequestListener } from "@hono/node-server";
import type { Log } from "../../platform/log.js";
import type { Metric } from "../../platform/metrics.js";
import type { Address } from "../../proto/address.js";
import type { Gate } from "../access.js";
import type { Decider } from "../decider.js";
import { bindTo, type Listener } from "../listener.js";
import { directChecks, isDirectCheck } from "./direct-check.js";
import { createRoutes } from "./routes.js";

export async function listenHttp(
  address: Address,
  gate: Gate,
  decider: Decider,
  log: Log,
  metrics: () => Metric[],
): Promise<Listener> {
  let draining = false;
  const route = getRequestListener(createRoutes(gate, decider, () => draining, metrics, log).fetch);
  const check = directChecks(decider, log);
  // A kept-alive connection whose request was under way would otherwise hold the drain up.
  const closeIfDraining = () => draining && server.closeIdleConnections();
  const handle: RequestListener = (request, response) => {
    response.on("finish", closeIfDraining);
    if (isDirectCheck(request, gate)) check(request, response);
    else route(request, response);
  };
  const server = gate.tls ? createTlsServer(gate.tls, handle) : createServer(handle);
  const bind = async () => {
    await once(server.listen(address), "listening");
    const bound = server.address();
    return typeof bound === "object" && bound ? bound.port : 0;
  };
  return {
    address: await bindTo(address, bind),
    drain() {
      draining = true;
      return new Promise((resolve) => server.close(() => resolve()));
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
