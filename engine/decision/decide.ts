import { Unknown } from "../conditions/cel/values.js";
import type { Json } from "../data.js";
import { withGrants } from "../grants/edges.js";
import { type Edge, isPlain } from "../hierarchy/resource.js";
import { edgesUp, Standing } from "../hierarchy/standing.js";
import { ROOT, sessionId } from "../ids.js";
import { LIMITS } from "../limits.js";
import type { Policy } from "../policy/policy.js";
import type { Reads } from "../reads/reads.js";
import { WHOLE } from "../rules/fields.js";
import type { Side } from "../rules/rule.js";
import { sortedSet } from "../text.js";
import { Candidates } from "./candidates.js";
import { Pass } from "./pass.js";
import { place } from "./placement.js";
import { type Doubt, denial, type Reply } from "./reply.js";
import type { Request } from "./request.js";
import { revokedIds } from "./revoked.js";
import { Round, type Verdict } from "./round.js";
import type { Situation } from "./situation.js";

/** A round, with its verdicts for each field that was still asked for. */
export interface Hearing {
  readonly round: Round;
  readonly fields: readonly string[];
  readonly verdicts: readonly Verdict[][];
}

const THE_WHOLE = [WHOLE];
// When parts fail for different reasons, the reply gives that of the earliest step.
const DENIAL_ORDER = ["rule", "no-rule", "guard", "error"] as const;

/**
 * The one function that decides. Throws a RequestError if the request cannot be asked of this policy.
 * `witness` is shown the hearings that the reply rests on.
 */
export function decide(
  policy: Policy,
  request: Request,
  situation: Situation,
  witness?: (hearing: Hearing) => void,
): Reply {
  if (situation.reads) noteRequest(policy, request, situation.reads);
  const subject = stand(policy, request, situation, "subject");
  const resource = stand(policy, request, situation, "resource");
  if (!subject || !resource) {
    if (subject) situation.reads?.noteStanding(subject, policy.revocations);
    const revoked = revokedIds(policy, request, situation, subject && overPlainEdges(subject, situation));
    return denial(
      policy.version,
      revoked.length > 0 ? "revoked" : subject ? "unknown-resource" : "unknown-subject",
      revoked,
    );
  }
  const rules = policy.index.find(request.action.name, subject, resource);
  const passes = request.subject.active || request.subject.hide.length > 0 ? 2 : 1;
  // Of each pass, the hearing in which no unknown edge counts.
  const baseline: Hearing[] = [];
  let fields = request.fields.length > 0 ? request.fields : THE_WHOLE;
  for (let index = 0; index < passes; index++) {
    const pass = new Pass(policy, request, situation, subject, resource, index === 1);
    const candidates = new Candidates(pass, rules);
    do {
      const round = new Round(pass, candidates);
      const revoked = revokedIds(policy, request, situation, round.subject);
      const verdicts = revoked.length > 0 ? [] : fields.map((field) => round.decideField(field));
      const hearing = { round, fields, verdicts };
      const passing = verdicts.every(passed) ? fields : fields.filter((_, i) => passed(verdicts[i]));
      const enough = request.partial ? passing.length > 0 : passing === fields;
      if (revoked.length > 0 || pass.mixes.tooMany || !enough) {
        witness?.(hearing);
        return refuse(hearing, revoked);
      }
      fields = passing;
      if (round.mix === 0) baseline.push(hearing);
    } while (pass.mixes.next());
  }
  if (witness) baseline.forEach(witness);
  return allow(policy, request, baseline, fields);
}

/** Where a side of the request stands, over all edges and grants; undefined if it has no place. */
export function stand(policy: Policy, request: Request, { grants }: Situation, side: Side): Standing | undefined {
  const stored = place(policy, request[side], side);
  return stored && withGrants(stored, policy.hierarchy, grants, request.subject.session);
}

/** What a decision depends on even if its subject or resource has no place. */
function noteRequest({ revocations }: Policy, { subject, resource }: Request, reads: Reads): void {
  const ids = [ROOT, subject.id, ...subject.parents, resource.id, ...resource.parents];
  if (subject.session !== "") ids.push(sessionId(subject.session));
  for (const id of ids) reads.noteId(id, revocations);
  for (const { id } of revocations.dynamic) reads.noteId(id, revocations);
}

/** Conditions cannot be tested without a resource, so this is all that is certain of the subject then. */
function overPlainEdges({ start }: Standing, { now }: Situation): Standing {
  const counts = (edge: Edge) => isPlain(edge) && (edge.until === undefined || (now !== undefined && now < edge.until));
  return new Standing(start, edgesUp(start, start.edges, undefined, counts));
}

function passed(verdicts: Verdict[] | undefined): boolean {
  return verdicts?.every((verdict) => verdict.allowed) === true;
}

function refuse(hearing: Hearing, revoked: string[]): Reply {
  const { policy, mixes, request } = hearing.round.pass;
  const unknown = doubtsOf([hearing]);
  if (revoked.length > 0) return denial(policy.version, "revoked", revoked, unknown);
  if (mixes.tooMany) {
    const why = `${mixes.open.length} unknown edges can matter, and the limit is ${LIMITS.unknownEdges}`;
    return denial(policy.version, "error", [], [...unknown, { in: request.subject.id, why }]);
  }
  for (const reason of DENIAL_ORDER) {
    let by: string[] | undefined;
    for (const verdicts of hearing.verdicts) {
      for (const verdict of verdicts) {
        if (verdict.allowed || verdict.reason !== reason) continue;
        by ??= [];
        for (const { rule } of verdict.by) by.push(rule.id);
      }
    }
    if (by) return denial(policy.version, reason, by.length > 1 ? sortedSet(by) : by, unknown);
  }
  return denial(policy.version, "error", [], unknown);
}

function allow(policy: Policy, request: Request, hearings: Hearing[], fields: readonly string[]): Reply {
  const by: string[] = [];
  let outputs: Map<string, Json> | undefined;
  for (const hearing of hearings) {
    const allowed = hearing.fields === fields ? undefined : new Set(fields);
    hearing.fields.forEach((field, i) => {
      if (allowed && !allowed.has(field)) return;
      for (const verdict of hearing.verdicts[i] ?? []) {
        for (const { rule, output } of verdict.by) {
          by.push(rule.id);
          if (output === undefined || output instanceof Unknown) continue;
          outputs ??= new Map();
          // The full pass's value stands, or giving up a group could shed a mask.
          if (!outputs.has(rule.id)) outputs.set(rule.id, output);
        }
      }
    });
  }
  return {
    decision: "allow",
    reason: by.length > 0 ? "rule" : "no-rule",
    by: by.length > 1 ? sortedSet(by) : by,
    unknown: doubtsOf(hearings),
    outputs: outputs ? Object.fromEntries(outputs) : {},
    fields: request.partial && request.fields.length > 0 ? [...fields] : [],
    receipt: "",
    version: policy.version,
  };
}

function doubtsOf(hearings: Hearing[]): Doubt[] {
  let doubts: Doubt[] = [];
  for (const { round } of hearings) {
    const found = round.doubts();
    if (found.length > 0 || round.pass.mixes.open.length > 0)
      doubts = [...doubts, ...round.pass.mixes.doubts(), ...found];
  }
  return doubts.length > 1
    ? [...new Map(doubts.map((doubt) => [`${doubt.in}\0${doubt.why}`, doubt])).values()]
    : doubts;
}
