import type { Frame } from "../../platform/decision-log/frames.js";
import type { Origin } from "../../platform/decision-log/line.js";

/** How far a node's shipments have got. It is stored with them, so a crash cannot part the two. */
export interface Progress {
  mark: string;
  dropped: number;
}

export interface Shipment extends Omit<Frame<Origin & Progress>, "first"> {
  /** The mark of the one before it. */
  after: string;
}

/** In lines, but for `bytes`. */
export interface Extent {
  received: number;
  removed: number;
  bytes: number;
}

/** Where the fleet's decisions are kept, within a size. Each node has one call under way at most. */
export interface Shipments {
  /** What it gives is on disk. */
  progressOf(node: string): Promise<Progress>;
  /** Stores it if it follows the node's last, and gives the node's progress either way. */
  take(shipment: Shipment): Promise<Progress>;
  extent(): Promise<Extent>;
  /** For each node that has any: how many decisions it had to drop. */
  drops(): Promise<[string, number][]>;
  /** The frames with lines from `from` up to `to`, which is left out. */
  frames(from: number, to: number, backwards?: boolean): AsyncGenerator<Frame<Origin>>;
  close(): Promise<void>;
}
