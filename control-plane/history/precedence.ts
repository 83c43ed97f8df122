import { EventEmitter, once } from "node:events";

// Well within the time that an agent waits for an answer.
const LONGEST_WAIT = 500;

/**
 * Keeps a node on a slow link from losing every race for a busy key. After a wrong guess its keys are its own until
 * it calls again, and other nodes' writes to them wait, though never for long. Nothing but fairness rests on this.
 */
export class Precedence {
  readonly #holders = new Map<string, string>();
  readonly #held = new Map<string, { keys: string[]; timer: NodeJS.Timeout }>();
  readonly #events = new EventEmitter<{ release: [] }>().setMaxListeners(0);

  /** `work` names the keys that the node guessed wrongly. */
  async inTurn<T>(node: string, keys: string[], work: (prefer: (keys: Set<string>) => void) => Promise<T>): Promise<T> {
    const isTaken = () => keys.some((key) => (this.#holders.get(key) ?? node) !== node);
    if (isTaken()) {
      const signal = AbortSignal.timeout(LONGEST_WAIT);
      while (!signal.aborted && isTaken()) await once(this.#events, "release", { signal }).catch(() => {});
    }
    return work((stale) => {
      this.#release(node);
      const contested = keys.filter((key) => stale.has(key) && !this.#holders.has(key));
      if (contested.length === 0) return;
      for (const key of contested) this.#holders.set(key, node);
      this.#held.set(node, { keys: contested, timer: setTimeout(() => this.#release(node), LONGEST_WAIT).unref() });
    });
  }

  #release(node: string): void {
    const held = this.#held.get(node);
    if (!held) return;
    clearTimeout(held.timer);
    this.#held.delete(node);
    for (const key of held.keys) this.#holders.delete(key);
    this.#events.emit("release");
  }
}
