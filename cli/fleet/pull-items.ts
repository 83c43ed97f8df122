import type { AdminClient } from "../../client/admin.js";
import { InputError } from "../../engine/errors.js";
import { normalize, quote, sortedSet } from "../../engine/text.js";

interface Pulled {
  section: string;
  id: string;
  /** JSON. */
  definition: string;
  source: string;
}

/** The latest version's items, or those that a source must push for nothing to change. */
export async function pullItems(admin: AdminClient, source: string | undefined) {
  const all: Pulled[] = [];
  const revocations: { id: string; reason?: string; until?: string }[] = [];
  let version = 0;
  for await (const page of admin.stream("Pull", {})) {
    version = Number(page.version);
    for (const { item, source: owner } of page.items) {
      const [section, id, definition] = [item?.section ?? "", item?.id ?? "", item?.definition ?? ""];
      if (section === "revocations") revocations.push({ id, ...JSON.parse(definition) });
      else all.push({ section, id, definition, source: owner ?? "" });
    }
  }
  const chosen = source === undefined ? all : await itemsOf(admin, normalize(source), all, version);
  const items = chosen.map(({ section, id, definition }) => ({
    section,
    id,
    definition: JSON.parse(definition) as unknown,
  }));
  return { version, items, revocations };
}

/** A pull does not say who added an edge or an attribute to another's resource, but a dry run of the push shows it. */
async function itemsOf(admin: AdminClient, source: string, all: Pulled[], expectedVersion: number): Promise<Pulled[]> {
  const addedTo = new Set<string>();
  for (;;) {
    const items = all.filter(
      (item) => item.source === source || (item.section === "resources" && addedTo.has(item.id)),
    );
    const { effects } = await admin.call("Change", { push: { items }, source, expectedVersion, dryRun: true });
    const known = addedTo.size;
    for (const { id } of effects) addedTo.add(id ?? "");
    if (addedTo.size > known) continue;
    if (items.length > 0) return items;
    const sources = sortedSet(all.map((item) => item.source)).map(quote);
    throw new InputError(`the source ${quote(source)} has no items`, `those that do: ${sources.join(", ") || "none"}`);
  }
}
