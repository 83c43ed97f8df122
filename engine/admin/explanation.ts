import type { EdgeTrace, Explanation, PassTrace, RuleTrace, StepTrace } from "../decision/explanation.js";
import { ROOT } from "../ids.js";
import { FROM_ABOVE, seesRule, shownDoubt } from "./reviews.js";
import { OUTSIDE, type Sight } from "./sight.js";

/** A distance counts hidden steps too. */
const NO_DISTANCES = { subjectDistance: 0, resourceDistance: 0 };

/** What an operator may read of an explanation. A rule from above is said to be there only if it decided. */
export function shownExplanation(sight: Sight, explanation: Explanation): Explanation {
  if (sight.rights.isUnrestricted) return explanation;
  const { reply, passes, why, history } = explanation;
  const shows = (id: string) => (reply.reason === "revoked" ? sight.seesMember(id) : seesRule(sight, id));
  const by = [...new Set(reply.by.map((id) => (shows(id) ? id : OUTSIDE)))];
  const unknown = reply.unknown.map((doubt) => shownDoubt(sight, doubt));
  return {
    reply: { ...reply, by, unknown, outputs: {} },
    passes: passes.map((pass) => shownPass(sight, pass)),
    why: [...by, ...unknown.map((doubt) => doubt.in)].includes(OUTSIDE) ? [] : why.map(sight.redact),
    history: sight.rights.mayUseHistory ? history : [],
  };
}

function shownPass(sight: Sight, pass: PassTrace): PassTrace {
  const isKnown = (id: string) => id === ROOT || sight.seesMember(id);
  const showsEdge = ({ parent, condition }: EdgeTrace) => isKnown(parent) && sight.redact(condition) === condition;
  const shownSteps = (steps: StepTrace[]) =>
    steps
      .filter(({ id }) => isKnown(id))
      .map((step) => ({
        ...step,
        distance: 0,
        edges: step.edges.filter(showsEdge).map((edge) => ({ ...edge, unknown: sight.redact(edge.unknown) })),
      }));
  const isHiddenDoubt = (step: StepTrace) =>
    step.edges.some((edge) => edge.unknown !== "" && !(isKnown(step.id) && showsEdge(edge)));
  // The sentences name the rules that lost too, and quote what is unknown.
  const isClear =
    pass.rules.every(({ id }) => seesRule(sight, id)) && ![...pass.subject, ...pass.resource].some(isHiddenDoubt);
  return {
    narrowed: pass.narrowed,
    subject: shownSteps(pass.subject),
    resource: shownSteps(pass.resource),
    rules: pass.rules.flatMap((rule) =>
      seesRule(sight, rule.id)
        ? { ...rule, ...NO_DISTANCES, unknown: sight.redact(rule.unknown) }
        : rule.decided
          ? fromAbove(rule)
          : [],
    ),
    why: isClear ? pass.why.map(sight.redact) : [],
  };
}

function fromAbove({ effect, outcome, condition }: RuleTrace): RuleTrace {
  return {
    id: OUTSIDE,
    effect,
    subject: OUTSIDE,
    resource: OUTSIDE,
    ...NO_DISTANCES,
    fields: [],
    condition: condition && FROM_ABOVE,
    outcome,
    unknown: "",
    decided: true,
  };
}
