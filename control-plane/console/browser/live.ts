import type { Fleet } from "../answers.js";
import { ask } from "./api.js";

const RETRY = 2000;

/** Runs `step` over and over until the signal aborts, after the pause that it gives. A hidden tab asks seldom. */
export async function repeat(signal: AbortSignal, step: () => Promise<number>): Promise<void> {
  while (!signal.aborted) {
    const pause = await step().catch(() => RETRY);
    await new Promise<void>((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        document.removeEventListener("visibilitychange", wake);
        resolve();
      };
      const timer = setTimeout(wake, document.hidden ? 30_000 : pause);
      document.addEventListener("visibilitychange", wake);
    });
  }
}

/** The fleet, kept current for all pages by one request at a time. */
export class Live {
  isConnected = true;
  readonly #news = new EventTarget();

  constructor(
    public fleet: Fleet,
    signal: AbortSignal,
  ) {
    void repeat(signal, () => this.#poll(signal));
  }

  /** Now, and at each change. */
  watch(signal: AbortSignal, listener: (fleet: Fleet) => void): void {
    this.#news.addEventListener("news", () => listener(this.fleet), { signal });
    listener(this.fleet);
  }

  /** At each new version. */
  onVersion(signal: AbortSignal, listener: () => unknown): void {
    let seen = this.fleet.version;
    this.watch(signal, ({ version }) => {
      if (version !== seen) listener();
      seen = version;
    });
  }

  async #poll(signal: AbortSignal): Promise<number> {
    // A request that waits holds one of the few connections that a browser allows for all tabs.
    const fleet = await ask("fleet", { seen: document.hidden ? "" : this.fleet.mark }, signal).catch(() => undefined);
    this.isConnected = fleet !== undefined;
    this.fleet = fleet ?? this.fleet;
    this.#news.dispatchEvent(new Event("news"));
    // An answer costs the control plane as much as the fleet is large.
    return fleet ? 150 + fleet.agents.length : RETRY;
  }
}
