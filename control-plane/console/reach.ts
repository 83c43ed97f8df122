import { formatAddress, isLoopback, namesLoopback, type TcpAddress } from "../../proto/address.js";

const LOOPBACK_OF = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

/** Where a browser on this machine finds a listener; undefined if that is not on loopback. */
export function originOf({ host, port }: TcpAddress): string | undefined {
  const local = LOOPBACK_OF.get(host) ?? host;
  return isLoopback(local) ? `http://${formatAddress({ host: local, port })}` : undefined;
}

/**
 * The listener is plain HTTP, and may be open to a network for its probes. So the console answers only this machine, or
 * under the name of its TLS proxy. A page that points a name of its own at loopback is refused too.
 */
export function mayReach(peer: string | undefined, host: string | undefined, proxy: URL | undefined): boolean {
  if (proxy && host?.toLowerCase().replace(/:443$/, "") === proxy.host) return true;
  return isLoopback((peer ?? "").replace(/^::ffff:/, "")) && namesLoopback(host);
}
