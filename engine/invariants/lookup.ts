import { ensure, removeFrom } from "../collections.js";
import type { Definitions, Section } from "../policy/change.js";

/** A way to find the items of a section. Two with one name must give the same keys. */
export interface Filing<S extends Section = Section> {
  readonly name: string;
  readonly section: S;
  keysOf(definition: Definitions[S]): readonly string[];
}

/** The ids of some items, by the keys that a filing gives them. */
export class Lookup {
  readonly #ids = new Map<string, Set<string>>();

  constructor(
    readonly filing: Filing,
    items: Iterable<readonly [id: string, definition: Definitions[Section] | undefined]>,
  ) {
    for (const [id, definition] of items) this.replace(id, undefined, definition);
  }

  find(key: string): Iterable<string> {
    return this.#ids.get(key) ?? [];
  }

  replace(id: string, before: Definitions[Section] | undefined, after: Definitions[Section] | undefined): void {
    if (before !== undefined) for (const key of this.filing.keysOf(before)) removeFrom(this.#ids, key, id);
    if (after !== undefined)
      for (const key of this.filing.keysOf(after)) ensure(this.#ids, key, () => new Set()).add(id);
  }
}
