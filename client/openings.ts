const AT_ONCE = 100;

/** Lets watches open a few at a time. An agent that is sent thousands at once answers none until it has read all. */
export class Openings {
  /** How many watches have had their first reply. */
  answered = 0;
  readonly #underWay = new Set<object>();
  readonly #waiting = new Map<object, () => void>();

  enter(watch: object, open: () => void): void {
    this.#waiting.set(watch, open);
    this.#admit();
  }

  leave(watch: object): void {
    this.#waiting.delete(watch);
    if (this.#underWay.delete(watch)) queueMicrotask(() => this.#admit());
  }

  #admit(): void {
    for (const [watch, open] of this.#waiting) {
      if (this.#underWay.size >= AT_ONCE) return;
      this.#waiting.delete(watch);
      this.#underWay.add(watch);
      open();
    }
  }
}
