/** What a clock keeps across a restart. Times are milliseconds since 1970. */
export interface SavedClock {
  /** The latest time that is known to have come. */
  seen: number;
  /** When the policy was last known to be current. */
  confirmed?: number | undefined;
  /** The machine's clock disagreed with the control plane's. */
  isOff: boolean;
}

/** The machine's two clocks. Only the first can be set. */
export interface Clocks {
  wall(): number;
  monotonic(): number;
}

export const MACHINE_CLOCKS: Clocks = { wall: () => Date.now(), monotonic: () => performance.now() };

// A time daemon's small corrections must not cost a node with no link its clock.
const TOLERANCE = 2000;

/** `now` and `link.age` on a node, both unknown from the moment the clock is in doubt until the control plane speaks. */
export class Clock {
  #isTrusted: boolean;
  #seen: number;
  /** While the machine's clock is off: the control plane's time at monotonic zero. */
  #epoch: number | undefined;
  #isOff: boolean;
  #confirmed: number | undefined;
  #confirmedMonotonic: number | undefined;

  /** Without a real-time clock, a machine that starts shows whatever time it last wrote down. */
  constructor(
    saved: SavedClock | undefined,
    hasRtc: boolean,
    private readonly clocks = MACHINE_CLOCKS,
  ) {
    this.#seen = saved?.seen ?? Number.NEGATIVE_INFINITY;
    this.#isOff = saved?.isOff ?? false;
    this.#isTrusted = hasRtc && !this.#isOff;
    if (saved?.confirmed !== undefined) this.confirmAsOf(saved.confirmed);
  }

  now(): number | undefined {
    if (!this.#isTrusted) return undefined;
    const now = this.#epoch === undefined ? this.clocks.wall() : this.#epoch + this.clocks.monotonic();
    if (now < this.#seen - TOLERANCE) {
      this.#isTrusted = false;
      return undefined;
    }
    // Never back, or something that has expired would count again.
    this.#seen = Math.max(this.#seen, now);
    return this.#seen;
  }

  /** As of the last `now`. */
  linkAge(): number | undefined {
    return this.#isTrusted && this.#confirmedMonotonic !== undefined
      ? this.clocks.monotonic() - this.#confirmedMonotonic
      : undefined;
  }

  /** The control plane's clock showed `time` at some moment since the monotonic one showed `askedAt`. */
  setTime(time: number, askedAt: number): void {
    const [wall, monotonic] = [this.clocks.wall(), this.clocks.monotonic()];
    this.#isOff = wall < time - TOLERANCE || wall > time + (monotonic - askedAt) + TOLERANCE;
    this.#epoch = this.#isOff ? time - monotonic : undefined;
    this.#seen = Math.min(time, this.#isOff ? time : wall);
    this.#isTrusted = true;
    if (this.#confirmedMonotonic === undefined && this.#confirmed !== undefined) this.confirmAsOf(this.#confirmed);
  }

  /** The policy was current when the monotonic clock showed this. */
  confirm(monotonic: number): void {
    const now = this.now();
    if (now === undefined || monotonic < (this.#confirmedMonotonic ?? Number.NEGATIVE_INFINITY)) return;
    this.#confirmedMonotonic = monotonic;
    this.#confirmed = now - (this.clocks.monotonic() - monotonic);
  }

  /** The policy was current at this time, as when a bundle was signed. */
  confirmAsOf(time: number): void {
    this.#seen = Math.max(this.#seen, time);
    this.#confirmed = Math.max(time, this.#confirmed ?? time);
    const now = this.now();
    if (now !== undefined) this.confirm(this.clocks.monotonic() - (now - this.#confirmed));
  }

  toSaved(): SavedClock {
    this.now();
    return { seen: Math.max(0, this.#seen), confirmed: this.#confirmed, isOff: this.#isOff };
  }
}
