import type { DecisionPage } from "../../../proto/decision-log.js";
import type { Services } from "../../services.js";
import type { Asking } from "../asking.js";

const TEXTS = ["subject", "action", "resource", "node", "decision", "by", "before", "after"] as const;

export async function decisionsView({ decisions }: Services, { admit, text, number }: Asking): Promise<DecisionPage> {
  const query = Object.fromEntries(TEXTS.map((name) => [name, text(name)]));
  return decisions.read({ ...query, limit: Math.max(0, number("limit")) }, (await admit()).sight);
}
