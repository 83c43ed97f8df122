import { DiffView, shownPage } from "../engine/admin/reviews.js";
import type { Rights } from "../engine/admin/rights.js";
import type { Sight } from "../engine/admin/sight.js";
import { checkRequestSize } from "../engine/decision/request.js";
import type { Situation } from "../engine/decision/situation.js";
import { InputError } from "../engine/errors.js";
import { LIMITS } from "../engine/limits.js";
import type { Edit } from "../engine/policy/change.js";
import { type AccessDiff, type DiffOptions, diff } from "../engine/review/diff/diff.js";
import { Snapshot } from "../engine/review/diff/snapshot.js";
import type { ReviewPage } from "../engine/review/lists.js";
import { parseListQuery, parseRolesQuery } from "../engine/review/query.js";
import type { RolesAnswer } from "../engine/review/roles/search.js";
import type { HistoryKeeper } from "../platform/history/keeping.js";
import { parseJson } from "../platform/json.js";
import { Pacer } from "../platform/pacer.js";
import { parseDiffOptions } from "../platform/review/diff-options.js";
import { Reviewer } from "../platform/review/reviewer.js";
import { timeLimit } from "../platform/time-limit.js";
import { Turns } from "../platform/turns.js";
import type { admin } from "../proto/admin.js";
import type { Changes } from "./changes/changes.js";
import type { Ledger } from "./changes/ledger.js";

const NO_SHIFT: AccessDiff = { groups: [], more: 0, unsettled: [], gains: false, complete: true };

/** Says who can do what under the fleet's policy, and after a change. An answer names only what its operator may read. */
export class Reviews {
  readonly #reviewer: Reviewer;
  /** A diff holds two copies of the policy, so only one runs at a time. */
  readonly #diffs = new Turns();

  constructor(
    ledger: Ledger,
    private readonly changes: Changes,
    situation: () => Situation,
    keeper: Pick<HistoryKeeper, "consult">,
  ) {
    this.#reviewer = new Reviewer((read) => keeper.consult(() => read(ledger.policy, situation())));
  }

  async answer(request: admin.ReviewFleetRequest.$Properties, sight: Sight): Promise<ReviewPage | RolesAnswer> {
    const { whoCan, whatCan, listActions, rolesFor } = request;
    const text = whoCan || whatCan || listActions || rolesFor;
    if (!text) throw new InputError("a review needs who_can, what_can, list_actions or roles_for");
    checkRequestSize(Buffer.byteLength(text));
    const question = parseJson(text, "the question");
    const blank = whoCan ? "subject" : whatCan ? "resource" : listActions ? "action" : undefined;
    const mayShow = sight.rights.isUnrestricted ? undefined : sight.seesMember;
    if (!blank) return this.#reviewer.roles(parseRolesQuery(question), mayShow);
    return shownPage(sight, await this.#reviewer.list(parseListQuery(blank, question), mayShow));
  }

  /** A dry run with its diff. That is worked out on copies, so no change or revocation waits for it. */
  async dryRun(
    request: admin.ChangeRequest.$Properties,
    author: string,
    rightsNow: () => Promise<Rights>,
  ): Promise<admin.ChangeResponse.$Properties> {
    if (!request.dryRun) throw new InputError("a diff needs dry_run");
    const options = parseDiffOptions(request.diff ?? {});
    return this.#diffs.take(async () => {
      let work = async () => NO_SHIFT;
      const response = await this.changes.submit(request, author, rightsNow, (draft, sight) => {
        if (options.node) sight.rights.require("admin.read", options.node, "a diff on that node");
        if (draft.edits.size === 0) return;
        const snapshot = new Snapshot(draft.base);
        const view = sight.rights.isUnrestricted ? undefined : new DiffView(sight, draft);
        work = async () => {
          const access = await diffAfter(snapshot, draft.edits, { ...options, mayShow: view?.mayShow });
          return view ? view.shown(access) : access;
        };
      });
      return response.problems?.length ? response : { ...response, diff: JSON.stringify(await work()) };
    });
  }
}

async function diffAfter(snapshot: Snapshot, edits: Map<string, Edit>, options: DiffOptions): Promise<AccessDiff> {
  const pacer = await Pacer.start();
  const [before, after] = [await pacer.run(snapshot.toPolicy()), await pacer.run(snapshot.toPolicy(edits))];
  const isOutOfTime = timeLimit(LIMITS.diffSeconds * 1000);
  const { changes: _, ...access } = await pacer.run(diff(before, after, { ...options, isOutOfTime }));
  return access;
}
