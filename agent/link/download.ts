import { InputError } from "../../engine/errors.js";
import { digestOf } from "../../platform/digest.js";
import type { Chunk } from "../../proto/fleet.js";

/** An update as it arrives. It outlives a lost link, so that the next one carries on from where that stopped. */
export class Download {
  #id = "";
  #parts: Uint8Array[] = [];
  #bytes = 0;

  get receipt(): { id: string; bytes: number } {
    return { id: this.#id, bytes: this.#bytes };
  }

  /** Gives the update once it is whole and verified. Throws if it cannot be. */
  add({ id, size, offset, data }: Chunk): Buffer | undefined {
    if (id !== this.#id) this.#reset(id ?? "");
    if (Number(offset) < this.#bytes) return undefined;
    const hasGap = Number(offset) > this.#bytes;
    this.#parts.push(data ?? new Uint8Array());
    this.#bytes += data?.length ?? 0;
    if (!hasGap && this.#bytes < Number(size)) return undefined;
    const whole = Buffer.concat(this.#parts);
    this.#reset("");
    if (digestOf(whole) !== id) throw new InputError("the update arrived incomplete or damaged");
    return whole;
  }

  #reset(id: string): void {
    this.#id = id;
    this.#parts = [];
    this.#bytes = 0;
  }
}
