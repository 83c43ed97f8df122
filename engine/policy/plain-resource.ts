import { isObject } from "../data.js";
import { isId } from "../ids.js";
import { isSurelyNormal } from "../text.js";
import type { ResourceDefinition } from "./change.js";
import { data } from "./schema-parts.js";

/**
 * What the schema makes of a resource with only parents and attributes, in a tenth of its time. A large policy is
 * mostly these. Undefined for anything else, which is then the schema's to judge.
 */
export function plainResource(id: string, value: unknown): ResourceDefinition | undefined {
  if (!isPlainId(id) || !isObject(value)) return undefined;
  for (const key in value) {
    if (key !== "partOf" && key !== "memberOf" && key !== "attr") return undefined;
    if (value[key] === undefined) return undefined;
  }
  const definition: ResourceDefinition = {};
  for (const key of EDGES) {
    const given = value[key];
    if (given === undefined) continue;
    const ids: unknown[] = Array.isArray(given) ? given.slice() : [given];
    if (ids.includes(undefined) || !ids.every(isPlainId)) return undefined;
    definition[key] = ids;
  }
  if (value.attr === undefined) return definition;
  definition.attr = data.safeParse(value.attr).data;
  return definition.attr && definition;
}

const EDGES = ["partOf", "memberOf"] as const;

function isPlainId(id: unknown): id is string {
  return typeof id === "string" && isId(id) && isSurelyNormal(id);
}
