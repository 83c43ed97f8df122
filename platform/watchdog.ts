/** Calls `onSilence` when it has not been fed for `limit` milliseconds. */
export class Watchdog {
  #fedAt = performance.now();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private limit: number,
    private readonly onSilence: () => void,
  ) {
    this.#wait(limit);
  }

  feed(limit = this.limit): void {
    this.#fedAt = performance.now();
    if (limit === this.limit || !this.#timer) return;
    this.limit = limit;
    this.#wait(limit);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #wait(ms: number): void {
    clearTimeout(this.#timer);
    // If this process was the busy one, messages are waiting, and sockets are read before an immediate runs.
    this.#timer = setTimeout(() => setImmediate(() => this.#look()), ms).unref();
  }

  #look(): void {
    if (!this.#timer) return;
    const left = this.#fedAt + this.limit - performance.now();
    if (left > 0) this.#wait(left);
    else {
      this.stop();
      this.onSilence();
    }
  }
}
