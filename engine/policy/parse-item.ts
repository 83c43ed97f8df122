import type { z } from "zod";
import { type Definitions, type Edit, editOf, type Item, type Section } from "./change.js";
import { type Checked, check, unknownKey } from "./faults.js";
import { plainResource } from "./plain-resource.js";
import { ITEMS, SETTINGS } from "./schema.js";
import { id, text, typeName } from "./schema-parts.js";

function parseId(section: Section, name: unknown): Checked<string> {
  const schema = section === "resources" || section === "revocations" ? id : section === "external" ? typeName : text;
  const checked = check(schema, name);
  return checked.faults ? { faults: checked.faults.map((fault) => ({ ...fault, atKey: true })) } : checked;
}

/** Checks the form of one item, as a file or an API gives it. What it names is checked when it is applied. */
export function parseItem({ section, id: name }: Item, value: unknown): Checked<Edit> {
  const plain = section === "resources" && plainResource(name, value);
  if (plain) return { value: { section, id: name, definition: plain } };
  const parsedId = parseId(section, name);
  if (parsedId.faults) return parsedId;
  if (section === "settings" && !Object.hasOwn(SETTINGS, name)) {
    return { faults: [{ path: [], ...unknownKey(name, [...Object.keys(SETTINGS), "external"]) }] };
  }
  const schema: z.ZodType<Definitions[Section]> =
    section === "settings" ? SETTINGS[name as keyof typeof SETTINGS] : ITEMS[section];
  const definition = check(schema, value);
  return definition.faults ? definition : { value: editOf({ section, id: parsedId.value }, definition.value) };
}
