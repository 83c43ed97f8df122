import { LRUCache } from "lru-cache";
import { changeBetween, type Slice, Slicer } from "../../engine/slices/slicer.js";
import { digestOf } from "../../platform/digest.js";
import { encodeUpdate, isSameMark, type Mark, type Update } from "../../proto/update.js";
import type { Ledger } from "../changes/ledger.js";
import { deltaTo, snapshotOf } from "./whole-policy.js";

export interface Encoded extends Omit<Update, "edits"> {
  id: string;
  bytes: Buffer;
}

/** Who an update is for. */
export interface Audience {
  node: string;
  serves: string[];
}

const CACHE_BYTES = 128 * 1024 * 1024;
const CACHE_SLICE_ITEMS = 1_000_000;

export function sliceNameOf({ node, serves }: Audience): string {
  return serves.length === 0 ? "" : digestOf(JSON.stringify([node, serves]));
}

/**
 * Makes deltas and snapshots, each once for all the agents that need it. Links hold only an update's id, so the
 * memory that slow ones can pin is this cache's and no more.
 */
export class Updates {
  readonly #encoded = new LRUCache<string, Encoded>({
    max: 10_000,
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ bytes }) => Math.min(bytes.length, CACHE_BYTES),
  });
  /** The id of the update for each audience and pair of versions. */
  readonly #ids = new LRUCache<string, Promise<string>>({ max: 10_000 });
  /** Recent slices, to take deltas from. */
  readonly #slices = new LRUCache<string, Slice>({
    maxSize: CACHE_SLICE_ITEMS,
    sizeCalculation: (slice) => slice.size + 1,
  });
  #slicer: { version: number; slicer: Slicer } | undefined;

  constructor(private readonly ledger: Ledger) {}

  get(id: string): Encoded | undefined {
    return this.#encoded.get(id);
  }

  /** The update whose download was cut off, if it is still worth finishing for this agent. */
  resumable(id: string, audience: Audience, at: Mark | undefined): Encoded | undefined {
    const update = this.get(id);
    if (update?.slice !== sliceNameOf(audience)) return undefined;
    const fits = update.from ? isSameMark(update.from, at) : update.to.version > (at?.version ?? 0);
    return fits ? update : undefined;
  }

  /** What takes an agent from a version to the latest: a delta if there is a short one, or else a snapshot. */
  async prepare(audience: Audience, from: Mark | undefined): Promise<Encoded> {
    for (;;) {
      const key = `${sliceNameOf(audience)} ${from?.version} ${this.ledger.version}`;
      const id = this.#ids.get(key) ?? this.#encode(audience, from);
      this.#ids.set(key, id);
      const update = this.get(await id.catch((error) => this.#forget(key, error)));
      if (update) return update;
      this.#ids.delete(key);
    }
  }

  #forget(key: string, error: unknown): never {
    this.#ids.delete(key);
    throw error;
  }

  async #encode(audience: Audience, base: Mark | undefined): Promise<string> {
    const update = audience.serves.length > 0 ? this.#sliced(audience, base) : await this.#whole(base);
    const bytes = await encodeUpdate(update);
    const id = digestOf(bytes);
    this.#encoded.set(id, { id, bytes, from: update.from, to: update.to, slice: update.slice });
    return id;
  }

  #latest(): Mark {
    if (!this.ledger.latest) throw new Error("there is no version to send");
    return this.ledger.latest;
  }

  async #whole(from: Mark | undefined): Promise<Update> {
    const to = this.#latest();
    const deltaOver = deltaTo(this.ledger.policy);
    const entries = from && (await this.ledger.store.entries(from.version, to.version, this.ledger.items.size + 1000));
    if (!entries) return { to: this.#latest(), slice: "", edits: snapshotOf(this.ledger) };
    return { from, to, slice: "", edits: deltaOver(entries) };
  }

  #sliced(audience: Audience, from: Mark | undefined): Update {
    const [to, slice] = [this.#latest(), sliceNameOf(audience)];
    if (this.#slicer?.version !== to.version)
      this.#slicer = { version: to.version, slicer: new Slicer(this.ledger.policy) };
    const before = from && this.#slices.get(`${slice} ${from.version}`);
    const after = this.#slicer.slicer.cut(audience.serves, audience.node);
    if (before) this.#slices.delete(`${slice} ${from.version}`);
    this.#slices.set(`${slice} ${to.version}`, after);
    return before
      ? { from, to, slice, edits: changeBetween(before, after) }
      : { to, slice, edits: [...after.values()] };
  }
}
