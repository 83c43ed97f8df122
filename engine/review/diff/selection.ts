import { forEach, type Steps } from "../../steps.js";

/** A set of ids that is put together from others without listing them, and is still known by what it holds. */
export interface Selection {
  readonly size: number;
  /** The sum of a hash of each id. */
  readonly weight: number;
  /** The lists of ids that it was made from. */
  parts(): (readonly string[])[];
}

const MODULUS = 2 ** 52;

export function selectionOf(ids: readonly string[]): Selection {
  const weight = ids.reduce((sum, id) => (sum + hashOf(id)) % MODULUS, 0);
  return { size: ids.length, weight, parts: () => [ids] };
}

/** All in `parts`, which do not overlap, but for those in `without`, which are among what they were made from. */
export function unionOf(parts: readonly Selection[], without: readonly Selection[] = []): Selection {
  let [size, weight] = [0, 0];
  for (const part of parts) [size, weight] = [size + part.size, (weight + part.weight) % MODULUS];
  for (const part of without) [size, weight] = [size - part.size, (weight - part.weight + MODULUS) % MODULUS];
  return {
    size,
    weight,
    parts() {
      const leftOut = new Set(without.flatMap((part) => part.parts()));
      return parts.flatMap((part) => part.parts()).filter((ids) => !leftOut.has(ids));
    },
  };
}

export function* forEachId(selection: Selection, visit: (id: string) => void): Steps {
  for (const ids of selection.parts()) {
    yield* forEach(ids, visit);
    yield;
  }
}

export function formOf({ size, weight }: Selection): string {
  return `${size}/${weight}`;
}

/** Two 26-bit hashes side by side. A collision could only put two groups of one size on one line. */
function hashOf(id: string): number {
  let [high, low] = [0x811c9dc5, 0x9747b28c];
  for (let i = 0; i < id.length; i++) {
    high = stir(high ^ id.charCodeAt(i), 0x85ebca6b);
    low = stir(low ^ id.charCodeAt(i), 0xc2b2ae35);
  }
  return (stir(high, 0x27d4eb2f) >>> 6) * 2 ** 26 + (stir(low, 0x165667b1) >>> 6);
}

function stir(value: number, by: number): number {
  const product = Math.imul(value, by);
  return product ^ (product >>> 15);
}
