import { RequestError } from "../../engine/decision/request.js";
import { nameOf, ROOT } from "../../engine/ids.js";
import { LIMITS } from "../../engine/limits.js";
import type { Blank, ListQuery } from "../../engine/review/query.js";
import type { Reviewer } from "../../platform/review/reviewer.js";
import { timeLimit } from "../../platform/time-limit.js";
import { parsePaging } from "./paging.js";
import { type Fields, parseEvaluation, parseObject, parseType } from "./parts.js";

interface Results {
  page?: { next_token: string; count: number };
  context: object;
  results: ({ type: string; id: string } | { name: string })[];
}

/** Lists what an evaluation of the same request would permit, with the blank filled in. */
export async function search(reviewer: Reviewer, blank: Blank, input: unknown): Promise<Results> {
  const body = parseObject(input, "the request");
  const question = parseQuestion(blank, body);
  const { limit, after, tokenAfter } = parsePaging(body.page, question);
  const isOutOfTime = timeLimit(LIMITS.searchSeconds * 1000);
  // A review's page may be short, which a caller that does not page would take for the whole.
  let page = await reviewer.list({ ...question, limit, after });
  const found = [...page.allowed];
  while (page.next !== "" && found.length < limit && !isOutOfTime()) {
    page = await reviewer.list({ ...question, limit: limit - found.length, after: page.next });
    found.push(...page.allowed);
  }
  const { next, reason, version } = page;
  const hasMore = limit === 0 ? reason === "" : next !== "";
  const isPaged = hasMore || (body.page !== undefined && body.page !== null);
  return {
    ...(isPaged && { page: { next_token: hasMore ? tokenAfter(next) : "", count: found.length } }),
    context: { ...(reason && { reason }), version },
    results: found.map((id) => (blank === "action" ? { name: id } : { type: question.type, id: nameOf(id) })),
  };
}

function parseQuestion(blank: Blank, body: Fields): Omit<ListQuery, "limit" | "after"> {
  // As in an evaluation, a context that is left out is an empty one.
  const common = { blank, hasContext: true };
  if (blank === "action") return { ...common, type: "", request: parseEvaluation({ ...body, action: { name: ROOT } }) };
  const sought = parseObject(body[blank], blank);
  const type = parseType(sought, blank);
  const request = parseEvaluation({ ...body, [blank]: { type: ROOT, id: ROOT, properties: sought.properties } });
  if (request[blank].parents.length > 0)
    throw new RequestError(`a search lists what is stored, so its ${blank} cannot have properties.parents`);
  return { ...common, type, request };
}
