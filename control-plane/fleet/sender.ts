import type { Chunk } from "../../proto/fleet.js";
import type { Updates } from "./updates.js";

const CHUNK = 16 * 1024;
// No more than this is ever on its way ahead of a revocation or a pulse.
const WINDOW = 4 * CHUNK;

/** One update on its way to one agent. */
export class Sender {
  #sent: number;
  #received: number;

  constructor(
    private readonly updates: Updates,
    readonly id: string,
    offset: number,
    readonly isResync: boolean,
  ) {
    this.#sent = this.#received = offset;
  }

  acknowledge(bytes: number): void {
    this.#received = Math.max(this.#received, Math.min(bytes, this.#sent));
  }

  /** The chunks that may go now; undefined if the update has left the cache, and must be made again. */
  next(): Chunk[] | undefined {
    const bytes = this.updates.get(this.id)?.bytes;
    if (!bytes) return undefined;
    const chunks: Chunk[] = [];
    while (this.#sent < bytes.length && this.#sent - this.#received < WINDOW) {
      // Copied, so that a stalled stream does not keep the whole update alive.
      const data = Buffer.from(bytes.subarray(this.#sent, this.#sent + CHUNK));
      chunks.push({ id: this.id, size: bytes.length, offset: this.#sent, data, resync: this.isResync });
      this.#sent += data.length;
    }
    return chunks;
  }
}
