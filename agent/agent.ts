import { setTimeout } from "node:timers/promises";
import type { Log } from "../platform/log.js";
import type { Address } from "../proto/address.js";
import { type AccessOptions, openGates } from "./access.js";
import { Decider } from "./decider.js";
import { listenGrpc } from "./grpc/server.js";
import type { Listener } from "./listener.js";
import { LocalPolicy } from "./local-policy.js";

export interface AgentOptions extends AccessOptions {
  policy: string;
  grpc: Address[];
  http: Address | undefined;
  node: string | undefined;
}

export interface Agent {
  grpc: string[];
  http: string | undefined;
  version: number;
  /** Answers the calls under way, then closes. False if some had to be cut. */
  stop(): Promise<boolean>;
}

const DRAIN_LIMIT = 5000;

export async function startAgent(options: AgentOptions, log: Log): Promise<Agent> {
  const local = new LocalPolicy(options.policy, log);
  const gateOf = openGates([...options.grpc, ...(options.http ? [options.http] : [])], options);
  const decider = new Decider(local.policy, options.node);
  if (options.node !== undefined && !local.policy.hierarchy.get(options.node)) {
    log.warn({ node: options.node }, "the policy does not store this node, so its attributes are unknown");
  }
  const listeners: Listener[] = [];
  const close = () => {
    for (const listener of listeners) listener.close();
  };
  try {
    for (const address of options.grpc) listeners.push(await listenGrpc(address, gateOf(address), decider, log));
    if (options.http) {
      const { listenHttp } = await import("./http/server.js");
      listeners.push(await listenHttp(options.http, gateOf(options.http), decider, log));
    }
  } catch (error) {
    close();
    throw error;
  }
  local.watch();
  const addresses = listeners.map((listener) => listener.address);
  return {
    grpc: addresses.slice(0, options.grpc.length),
    http: addresses[options.grpc.length],
    version: local.policy.version,
    async stop() {
      local.stop();
      const draining = Promise.all(listeners.map((listener) => listener.drain())).then(() => true);
      const drained = await Promise.race([draining, setTimeout(DRAIN_LIMIT, false, { ref: false })]);
      close();
      return drained;
    },
  };
}
