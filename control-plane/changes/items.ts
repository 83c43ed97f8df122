import { InputError } from "../../engine/errors.js";
import { type Edit, type Item, isMadeAtRunTime, SECTIONS, type Section } from "../../engine/policy/change.js";
import { parseItem } from "../../engine/policy/parse-item.js";
import { problemIn } from "../../engine/policy/problem.js";
import { didYouMean, normalize, quote } from "../../engine/text.js";
import { parseJson } from "../../platform/json.js";
import type { admin } from "../../proto/admin.js";
import type { Proposal } from "./proposal.js";

const WRITABLE = SECTIONS.filter((section) => !isMadeAtRunTime(section) && section !== "elsewhere");

export function itemNamed(name: string, id: string | null | undefined): Item {
  const section: Section | undefined = WRITABLE.find((known) => known === name);
  if (!section)
    throw new InputError(
      `${quote(name)} is not a section`,
      didYouMean(name, WRITABLE) ?? `use one of ${WRITABLE.join(", ")}`,
    );
  return { section, id: normalize(id ?? "") };
}

/** The item if its form is right. If not, the proposal gets the problems. */
export function checked(proposal: Proposal, item: Item, value: unknown): Edit | undefined {
  const parsed = parseItem(item, value);
  if (!parsed.faults) return parsed.value;
  for (const fault of parsed.faults) proposal.problems.push(problemIn(item, fault));
  return undefined;
}

export function readItem(proposal: Proposal, { section, id, definition }: admin.Item.$Properties): Edit | undefined {
  const item = itemNamed(section ?? "", id);
  return checked(proposal, item, parseJson(definition || "null", `the definition of ${quote(item.id)}`));
}
