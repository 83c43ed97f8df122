// The wall clock may be set while a timer waits.
const LONGEST_WAIT = 1000;

/** Calls back by the earliest moment asked for, and never keeps the process alive. */
export class Alarm {
  #timer: NodeJS.Timeout | undefined;
  #at = Number.POSITIVE_INFINITY;
  #isStopped = false;

  constructor(private readonly ring: () => void) {}

  /** It may ring early, so whoever is woken looks at the time and sets it again. */
  within(ms: number): void {
    const wait = Math.ceil(Math.max(0, Math.min(ms, LONGEST_WAIT)));
    const at = performance.now() + wait;
    if (this.#isStopped || at >= this.#at) return;
    clearTimeout(this.#timer);
    this.#at = at;
    this.#timer = setTimeout(() => {
      this.#at = Number.POSITIVE_INFINITY;
      this.ring();
    }, wait).unref();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}
