import { chmodSync, lstatSync, rmSync } from "node:fs";
import { cannotListen, mayBeListening } from "../platform/sockets.js";
import { type Address, formatAddress } from "../proto/address.js";

export interface Listener {
  /** With the port that was picked, if 0 was asked for. */
  address: string;
  /** Told when the agent may have become ready, or stopped being so. */
  refresh?(): void;
  /** Takes no new calls, and resolves when those under way are answered. */
  drain(): Promise<void>;
  /** Cuts whatever is still open. */
  close(): void;
}

/** Runs `bind`, which gives the TCP port, and returns the address as bound. */
export async function bindTo(address: Address, bind: () => Promise<number>): Promise<string> {
  try {
    if ("host" in address) return formatAddress({ ...address, port: await bind() });
    await clearStaleSocket(address.path);
    await bind();
    chmodSync(address.path, 0o660);
    return formatAddress(address);
  } catch (error) {
    throw cannotListen(formatAddress(address), error);
  }
}

/** A killed agent leaves its socket file behind. Anything else at that path is somebody's. */
async function clearStaleSocket(path: string): Promise<void> {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isSocket()) throw new Error("a file that is not a socket is there");
  if (await mayBeListening(path)) throw new Error("in use");
  rmSync(path);
}
