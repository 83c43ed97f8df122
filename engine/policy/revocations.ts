import type { Resource } from "../hierarchy/resource.js";
import { parseInstant } from "../time/instant.js";

/** When a revocation with this `until` ends. */
export function endOf(until: string | undefined): number {
  return parseInstant(until ?? "") ?? Number.POSITIVE_INFINITY;
}

/** Revoked ids. They need not be stored, and they outlive the deletion of what they name. */
export class Revocations {
  readonly #ends = new Map<string, number>();
  /** Those that reached an agent before the version that holds them. */
  #early: ReadonlyMap<string, number> = new Map();
  /** The revoked resources with a dynamic group below them, which anyone may turn out to be under. */
  readonly dynamic = new Set<Resource>();

  constructor(
    private readonly resourceOf: (id: string) => Resource | undefined,
    private readonly onEarly: (ids: string[]) => void,
  ) {}

  get size(): number {
    return this.#ends.size + this.#early.size;
  }

  /** While the time is unknown, no revocation has ended. */
  has(id: string, now = Number.NEGATIVE_INFINITY): boolean {
    return now < (this.#ends.get(id) ?? now) || now < (this.#early.get(id) ?? now);
  }

  endsOf(id: string): (number | undefined)[] {
    return [this.#ends.get(id), this.#early.get(id)];
  }

  set(id: string, definition: { until?: string | undefined } | undefined): void {
    if (definition) this.#ends.set(id, endOf(definition.until));
    else this.#ends.delete(id);
    this.#refreshId(id);
  }

  /** Replaces the early revocations: the end of each, by id. */
  setEarly(early: ReadonlyMap<string, number>): void {
    const ids = [...this.#early.keys(), ...early.keys()];
    const changed = ids.filter((id) => this.#early.get(id) !== early.get(id));
    this.#early = early;
    for (const id of ids) this.#refreshId(id);
    if (changed.length > 0) this.onEarly(changed);
  }

  /** Call when the resource's `dynamicBelow` comes or goes. */
  refresh(resource: Resource): void {
    if (resource.dynamicBelow && this.has(resource.id)) this.dynamic.add(resource);
    else this.dynamic.delete(resource);
  }

  #refreshId(id: string): void {
    const resource = this.resourceOf(id);
    if (resource) this.refresh(resource);
  }
}
