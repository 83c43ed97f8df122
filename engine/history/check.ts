import { fullPass, isRecorded, type Judgement } from "../decision/judge.js";
import type { Reply } from "../decision/reply.js";
import type { Request } from "../decision/request.js";
import { mayBeRevoked } from "../decision/revoked.js";
import type { Situation } from "../decision/situation.js";
import type { Policy } from "../policy/policy.js";
import type { Book } from "./book.js";
import { digestOfRequest, type Memo, memoIdOf, reusedId } from "./memos.js";
import { joinReceipts } from "./receipt.js";

// The two ends of a check that may record: finding that it is a retry, and writing it down.

/** The reply that this request already got, if it is a retry that may have it again. */
export function recall(book: Book, policy: Policy, request: Request, situation: Situation): Reply | undefined {
  const memo = request.requestId === "" || request.dryRun ? undefined : book.memos.get(memoIdOf(request.requestId));
  return memo && mayRepeat(memo, policy, request, situation) ? memo.reply : undefined;
}

/** Throws a RequestError if the memo is of another request. */
export function mayRepeat(memo: Omit<Memo, "id">, policy: Policy, request: Request, situation: Situation): boolean {
  if (memo.request !== digestOfRequest(request)) throw reusedId(request.requestId);
  return memo.reply.reason === "revoked" || !mayBeRevoked(fullPass(policy, request, situation));
}

/** Makes a judgement's writes, and gives the final reply. `fleet` is the receipt for those made elsewhere. */
export function record(book: Book, request: Request, judgement: Judgement, now: number, fleet = ""): Reply {
  if (request.dryRun || !isRecorded(judgement)) return withReceipt(judgement.reply, joinReceipts("", fleet));
  const isRemembered = request.requestId !== "";
  const { serial, receipt } = book.record(judgement.writes, now, isRemembered);
  const reply = withReceipt(judgement.reply, joinReceipts(receipt, fleet));
  if (isRemembered)
    book.memos.add({ id: memoIdOf(request.requestId), request: digestOfRequest(request), reply }, now, serial);
  return reply;
}

/** A deny gets none, so that a failed try cannot be taken back. */
export function withReceipt(reply: Reply, receipt: string): Reply {
  return reply.decision === "allow" && receipt !== "" ? { ...reply, receipt } : reply;
}
