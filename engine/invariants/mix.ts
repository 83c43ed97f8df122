import { ensure } from "../collections.js";
import type { Link } from "./graph.js";

/** Steps through the ways that edges can lapse. It forks only on those that a run asks about. */
export class Mix {
  /** In the order asked. Links between the same two resources are one choice. */
  readonly #choices = new Map<string, { link: Link; counts: boolean }>();

  readonly counts = (link: Link): boolean =>
    link.lapse === undefined ||
    ensure(this.#choices, JSON.stringify([link.child, link.parent]), () => ({ link, counts: false })).counts;

  /** The links asked about that count in this mix, or those that do not. */
  links(counting: boolean): Link[] {
    return [...this.#choices.values()].flatMap(({ link, counts }) => (counts === counting ? link : []));
  }

  /** Moves to the next mix, if there is one. */
  next(): boolean {
    for (const [key, choice] of [...this.#choices].reverse()) {
      if (!choice.counts) {
        choice.counts = true;
        return true;
      }
      this.#choices.delete(key);
    }
    return false;
  }
}
