// A time daemon's small corrections are no jump.
const TOLERANCE = 2000;
const STEADY_AFTER = 3_600_000;

/**
 * A time that has surely come, to purge by. After a start or a jump it goes on from the last such time at the pace
 * of the monotonic clock, and it believes the wall clock only once that has run steadily for an hour.
 */
export class SureClock {
  #time: number | undefined;
  #monotonic: number;
  #steadySince: number;
  #offset: number | undefined;

  constructor(
    saved: number | undefined,
    private readonly monotonic = () => performance.now(),
  ) {
    this.#time = saved;
    this.#monotonic = this.#steadySince = monotonic();
  }

  /** Undefined while `wall` is. */
  read(wall: number | undefined): number | undefined {
    if (wall === undefined) return undefined;
    const monotonic = this.monotonic();
    const offset = wall - monotonic;
    if (Math.abs(offset - (this.#offset ?? Number.POSITIVE_INFINITY)) > TOLERANCE) this.#steadySince = monotonic;
    const isSteady = monotonic - this.#steadySince >= STEADY_AFTER;
    this.#time = isSteady ? wall : Math.min(wall, (this.#time ?? wall) + monotonic - this.#monotonic);
    this.#offset = offset;
    this.#monotonic = monotonic;
    return Math.floor(this.#time);
  }
}
