import type { Resource } from "../hierarchy/resource.js";
import { parseInstant } from "../time/instant.js";

/** Revoked ids. They need not be stored, and they outlive the deletion of what they name. */
export class Revocations {
  readonly #ends = new Map<string, number>();
  /** The revoked resources with a dynamic group below them, which anyone may turn out to be under. */
  readonly dynamic = new Set<Resource>();

  get size(): number {
    return this.#ends.size;
  }

  /** While the time is unknown, no revocation has ended. */
  has(id: string, now: number | undefined): boolean {
    const end = this.#ends.get(id);
    return end !== undefined && (now === undefined || now < end);
  }

  set(id: string, definition: { until?: string | undefined } | undefined): void {
    if (definition) this.#ends.set(id, parseInstant(definition.until ?? "") ?? Number.POSITIVE_INFINITY);
    else this.#ends.delete(id);
  }

  /** Call when the resource is revoked or restored, or its `dynamicBelow` comes or goes. */
  refresh(resource: Resource): void {
    if (resource.dynamicBelow && this.#ends.has(resource.id)) this.dynamic.add(resource);
    else this.dynamic.delete(resource);
  }
}
