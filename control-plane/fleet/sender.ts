import type { Chunk } from "../../proto/fleet.js";
import type { Encoded, Updates } from "./updates.js";

const CHUNK = 16 * 1024;
// No more than this is ever on its way ahead of a revocation or a pulse.
const WINDOW = 4 * CHUNK;

/** One update on its way to one agent. */
export class Sender {
  readonly id: string;
  /** The version that it leads to. */
  readonly version: number;
  /** It takes a single round trip. */
  readonly isSmall: boolean;
  #sent: number;
  #received: number;

  constructor(
    private readonly updates: Updates,
    { id, to, bytes }: Encoded,
    offset: number,
    readonly isResync: boolean,
  ) {
    this.id = id;
    this.version = to.version;
    this.isSmall = bytes.length <= WINDOW;
    this.#sent = this.#received = offset < bytes.length ? offset : 0;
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
