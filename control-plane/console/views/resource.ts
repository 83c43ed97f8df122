import { editOf, type Item, keyOf } from "../../../engine/policy/change.js";
import { byId } from "../../../engine/text.js";
import type { Services } from "../../services.js";
import type { ResourceDetail } from "../answers.js";
import type { Asking } from "../asking.js";
import { branchOf, findShown } from "./branch.js";
import { textOf } from "./lines.js";

const MOST_RULES = 30;

export async function resourceView({ ledger }: Services, { admit, text }: Asking): Promise<ResourceDetail> {
  const { sight } = await admit();
  const { catalog, rules } = ledger.policy;
  const resource = findShown(sight, text("id"));
  const item: Item<"resources"> = { section: "resources", id: resource.id };
  const stored = sight.sees(resource.id) ? ledger.items.get(keyOf(item)) : undefined;
  const naming = catalog.referrersOf(item).filter((each) => rules.has(keyOf(each)) && sight.seesItem(each));
  return {
    ...branchOf(sight, resource),
    definition: stored ? textOf(sight.shown(editOf(item, catalog.get("resources", resource.id)))) : "",
    source: stored?.source ?? "",
    rules: naming
      .sort(byId)
      .slice(0, MOST_RULES)
      .map((rule) => ({
        id: rule.id,
        effect: rules.get(keyOf(rule))?.effect ?? "",
        definition: textOf(catalog.get(rule.section, rule.id)),
      })),
    hasMoreRules: naming.length > MOST_RULES,
  };
}
