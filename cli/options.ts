import { Option } from "commander";
import { InputError } from "../engine/errors.js";
import { isId } from "../engine/ids.js";
import { normalize, quote } from "../engine/text.js";

/** A flag that can also be given as its `RHABAC_*` variable. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`RHABAC_${option.name().toUpperCase().replaceAll("-", "_")}`);
}

export function dataOption(): Option {
  return setting("--data <dir>", "the agent's data folder").default(".rhabac");
}

export function jsonOption(): Option {
  return new Option("--json", "print JSON");
}

export function parseNode(text: string): string {
  if (isId(text)) return normalize(text);
  throw new InputError(`--node ${quote(text)} is not an id`, `write type:name, as in node:${text}`);
}
