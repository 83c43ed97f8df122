import { canonical } from "../../engine/data.js";
import { parseText, RequestError } from "../../engine/decision/request.js";
import { LIMITS } from "../../engine/limits.js";
import { digestOf } from "../../platform/digest.js";
import { parseObject } from "./parts.js";

export interface Paging {
  limit: number;
  /** The review's cursor. */
  after: string;
  /** The token for the page that follows a cursor. */
  tokenAfter(after: string): string;
}

const TOKEN = /^([\w-]{22})\.([1-9]\d{0,3})\.([\w-]*)$/;

/** A token holds its search's digest, limit and cursor. It needs no signature, as it gives nothing that asking would not. */
export function parsePaging(page: unknown, search: unknown): Paging {
  const fields = parseObject(page ?? {}, "page");
  const asked = parseLimit(fields.limit ?? undefined);
  const token = parseText(fields.token ?? "", "page.token");
  const digest = digestOf(canonical(search)).slice(0, 22);
  const paging = (limit: number, after: string): Paging => ({
    limit,
    after,
    // Pages of none would never end.
    tokenAfter: (next) => `${digest}.${limit || LIMITS.reviewPage}.${Buffer.from(next).toString("base64url")}`,
  });
  if (token === "") return paging(asked ?? LIMITS.reviewPage, "");
  const [, itsDigest, itsLimit, after = ""] = TOKEN.exec(token) ?? [];
  const limit = Number(itsLimit);
  if (!(limit <= LIMITS.reviewPage)) throw new RequestError("page.token is not a next_token that an agent gave");
  if (asked === 0) throw new RequestError("pages of 0 would never end", "leave page.limit out");
  if (itsDigest !== digest || (asked ?? limit) !== limit)
    throw new RequestError("page.token is of another search", "change nothing but the token between pages");
  return paging(limit, Buffer.from(after, "base64url").toString());
}

function parseLimit(limit: unknown): number | undefined {
  if (limit === undefined) return undefined;
  if (typeof limit === "number" && Number.isInteger(limit) && limit >= 0) return Math.min(limit, LIMITS.reviewPage);
  throw new RequestError("page.limit must be a whole number, 0 or more");
}
