import { ensure } from "../../collections.js";
import { Unknown } from "../../conditions/cel/values.js";
import { canonical, type DataMap, NO_DATA } from "../../data.js";
import type { Doubt } from "../../decision/reply.js";
import type { Situation } from "../../decision/situation.js";
import type { Policy } from "../../policy/policy.js";
import type { Steps } from "../../steps.js";
import { sortedSet } from "../../text.js";
import { NO_CONTEXT } from "../lists.js";
import type { MayShow } from "../query.js";
import { blindSpots } from "./blind-spots.js";
import { Blocks } from "./blocks.js";
import { type ChangedItem, changedItems } from "./changes.js";
import { type Crowd, crowdOf } from "./crowd.js";
import { Edition, type Editions } from "./edition.js";
import { formOf, type Selection, unionOf } from "./selection.js";
import { Comparer, SHIFTS, type Shift } from "./shift.js";
import { type Finding, Sweep } from "./sweep.js";
import { Wake } from "./wake.js";

/** What is not given is unknown, and so is all history. */
export interface DiffOptions {
  context?: DataMap | undefined;
  facts?: DataMap | undefined;
  now?: number | undefined;
  node?: string | undefined;
  mostGroups: number;
  /** Of each group's subjects, and of its resources. */
  mostIds: number;
  /** Subjects and resources that it turns down are left out, as if they were not there. */
  mayShow?: MayShow | undefined;
  /** Once it says so, the search ends, and what was found so far is given as incomplete. */
  isOutOfTime?: (() => boolean) | undefined;
}

/** For each of these subjects, actions and resources, the answer shifts in the same way. */
export interface Group extends Shift {
  subjects: Crowd;
  actions: string[];
  resources: Crowd;
}

/** Who gains or loses what. */
export interface AccessDiff {
  /** Gains first, and then the largest. */
  groups: Group[];
  /** How many groups are left out. */
  more: number;
  /** Changes that may give access through what the compared checks lack: a session, a grant, an id that is not stored. */
  unsettled: Doubt[];
  /** Whether anyone gains or may gain, in any group or by what is unsettled. An incomplete diff cannot rule it out. */
  gains: boolean;
  complete: boolean;
}

export interface Diff extends AccessDiff {
  changes: ChangedItem[];
}

type Found = Finding & { actions: string[] };

const MOST_UNSETTLED = 1000;
const NO_FACTS = new Unknown("no facts were given");

/** Compares every check of stored subjects, named actions and stored resources. Neither policy may change meanwhile. */
export function* diff(before: Policy, after: Policy, options: DiffOptions): Steps<Diff> {
  const editions: Editions = [new Edition(before), new Edition(after)];
  const changes = yield* changedItems(before, after);
  const findings = new Findings();
  let complete = true;
  for (const _ of changes.length > 0 ? search(editions, changes, options, findings) : []) {
    complete = !options.isOutOfTime?.();
    if (!complete) break;
    yield;
  }
  const all = findings.merged();
  const groups: Group[] = [];
  for (const { shift, subjects, actions, resources } of all.slice(0, options.mostGroups)) {
    // What is lost may be gone from the later edition.
    const edition = editions[isGain(shift) ? 1 : 0];
    const sumUp = (selection: Selection) => crowdOf(selection, edition, options.mostIds, options.mayShow);
    groups.push({
      ...shift,
      subjects: yield* sumUp(subjects),
      actions: sortedSet(actions),
      resources: yield* sumUp(resources),
    });
  }
  const { unsettled } = findings;
  const gains = !complete || unsettled.length > 0 || all.some(({ shift }) => isGain(shift));
  return { changes, groups, more: all.length - groups.length, unsettled, gains, complete };
}

function* search(editions: Editions, changes: ChangedItem[], options: DiffOptions, findings: Findings): Steps {
  const { context, facts, now, node, mayShow } = options;
  const situation: Situation = {
    now,
    node,
    linkAge: undefined,
    facts: facts ?? NO_DATA,
    unsaid: { context: context ? undefined : NO_CONTEXT, facts: facts ? undefined : NO_FACTS },
  };
  for (const edition of editions) yield* edition.survey();
  const wake = new Wake(editions, changes, node);
  yield* wake.spread();
  findings.unsettled = (yield* blindSpots(editions, changes, wake, mayShow)).slice(0, MOST_UNSETTLED);
  const setting = {
    editions,
    comparer: new Comparer(editions, wake, situation),
    context: context ?? NO_DATA,
    node,
    mayShow,
  };
  for (const block of yield* new Blocks(editions, wake).all())
    yield* new Sweep(setting, block).run((finding) => findings.add(block.actions, finding));
}

function isGain({ kind }: Shift): boolean {
  return kind !== "loss" && kind !== "may-lose";
}

/** Puts together the subjects that shift alike on the same resources, and then the actions. */
class Findings {
  unsettled: Doubt[] = [];
  readonly #byActions = new Map<string[], Map<string, { finding: Finding; subjects: Selection[] }>>();

  add(actions: string[], finding: Finding): void {
    const alike = ensure(this.#byActions, actions, () => new Map());
    const form = `${formOf(finding.resources)} ${canonical(finding.shift)}`;
    ensure(alike, form, () => ({ finding, subjects: [] })).subjects.push(finding.subjects);
  }

  merged(): Found[] {
    const all = new Map<string, Found>();
    for (const [actions, alike] of this.#byActions) {
      for (const [form, { finding, subjects: parts }] of alike) {
        const subjects = unionOf(parts);
        const found = ensure(all, `${formOf(subjects)} ${form}`, () => ({ ...finding, subjects, actions: [] }));
        for (const action of actions) found.actions.push(action);
      }
    }
    const sizeOf = ({ subjects, actions, resources }: Found) => subjects.size * actions.length * resources.size;
    const rankOf = ({ shift }: Found) => SHIFTS.indexOf(shift.kind);
    return [...all.values()].sort((a, b) => rankOf(a) - rankOf(b) || sizeOf(b) - sizeOf(a));
  }
}
