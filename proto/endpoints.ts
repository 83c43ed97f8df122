import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import { setTimeout } from "node:timers/promises";
import { formatAddress, splitAddresses } from "./address.js";

/** How long an endpoint has to answer while there is another to try. */
export const PATIENCE = 3000;

/** The places that a list of addresses stands for, in a random order, which spreads a fleet over the replicas. */
export async function endpointsOf(list: string): Promise<string[]> {
  const endpoints = new Set((await Promise.all(splitAddresses(list).map(recordsOf))).flat());
  return [...endpoints]
    .map((endpoint) => ({ endpoint, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ endpoint }) => endpoint);
}

/** gRPC would stay with the first record that connects, even if that replica refuses every call. */
async function recordsOf(address: string): Promise<string[]> {
  const [, host, port] = /^([^:[\]/]+):(\d+)$/.exec(address) ?? [];
  if (!host || isIP(host)) return [address];
  const late = setTimeout(PATIENCE, [], { ref: false });
  const records = await Promise.race([lookup(host, { all: true }).catch(() => []), late]);
  // One machine on both IPv4 and IPv6 is left to gRPC, which races the two. So is saying why a name is not found.
  if (new Set(records.map(({ family }) => family)).size === records.length) return [address];
  return records.map((record) => formatAddress({ host: record.address, port: Number(port) }));
}
