import { ensure } from "../collections.js";
import type { Catalog } from "../policy/catalog.js";
import type { Draft } from "../policy/draft.js";
import { type Filing, Lookup } from "./lookup.js";

/** How many stored resources are under a role: over the edges that cannot lapse, and over all stored ones. */
export interface Headcount {
  readonly sure: number;
  readonly possible: number;
}

/** What spares a check of invariants a pass over the policy. Each part is made when first needed, and then kept true. */
export class InvariantCache {
  /** By the id of a `holders` invariant. */
  readonly headcounts = new Map<string, Headcount>();
  readonly #lookups = new Map<string, Lookup>();

  constructor(private readonly catalog: Catalog) {}

  lookup(filing: Filing): Lookup {
    return ensure(this.#lookups, filing.name, () => new Lookup(filing, this.catalog.table(filing.section)));
  }

  /** Call before the catalog takes the edits. */
  follow({ edits, headcounts }: Draft): void {
    for (const { section, id, definition } of edits.values()) {
      const before = this.catalog.get(section, id);
      if (section === "invariants" && before) {
        this.headcounts.delete(id);
        this.#lookups.clear();
      }
      if (section === "resources" && !headcounts && this.headcounts.size > 0) this.headcounts.clear();
      for (const lookup of this.#lookups.values())
        if (lookup.filing.section === section) lookup.replace(id, before, definition);
    }
    for (const [id, headcount] of headcounts ?? []) this.headcounts.set(id, headcount);
  }
}
