import type { Trial, TriedPass, TriedRule } from "../../answers.js";
import { type Child, h } from "../dom.js";
import { addressOf } from "../page.js";
import { badge, card, code, OUTSIDE } from "../parts.js";
import { legend } from "../picture/box.js";
import { lightsOf } from "../picture/lights.js";
import { paths } from "../picture/paths.js";
import { Tree } from "../picture/tree.js";
import { TreeModel } from "../picture/tree-model.js";

const OUTCOMES = { holds: "applies", fails: "its condition is false", unknown: "unknown", untested: "not needed" };

export async function trialResult(trial: Trial, signal: AbortSignal): Promise<Child> {
  const { decision, reason, by, why, unknown, version, passes } = trial;
  const verdict = h(
    "section",
    { class: `card verdict ${decision}`, role: "status" },
    h("strong", {}, decision),
    h(
      "div",
      {},
      h(
        "p",
        {},
        by.length > 0 ? [`${reason}: `, code(by.join(", "))] : reason,
        h("small", {}, `under version ${version}`),
      ),
      by.includes(OUTSIDE) && h("p", {}, "Something that was set outside your subtree decided."),
      why.map((sentence) => h("p", {}, sentence)),
      unknown.map((doubt) => h("p", {}, badge("unknown"), code(doubt.in), ` ${doubt.why}`)),
    ),
  );
  const [first] = passes;
  return [
    verdict,
    passes.map((pass) => passOf(pass, reason === "revoked" ? by : [])),
    first && card("In the hierarchy", await litTree(first, signal)),
  ];
}

function passOf(pass: TriedPass, revoked: string[]): HTMLElement {
  return h(
    "div",
    { class: "split" },
    card(pass.narrowed ? "Both paths, as the session narrows them" : "Both paths", paths(pass, revoked), legend()),
    card(
      "Rules that match, nearest first",
      pass.rules.length > 0 ? h("ol", { class: "rules" }, pass.rules.map(ruleOf)) : h("small", {}, "None."),
    ),
  );
}

function ruleOf({ id, effect, subject, resource, condition, outcome, unknown, decided }: TriedRule): HTMLElement {
  const state = decided ? "decided" : effect === "guard" && outcome === "holds" ? "is met" : OUTCOMES[outcome];
  return h(
    "li",
    { class: decided && `decided ${effect}` },
    h("p", {}, badge(effect), code(id), h("small", {}, state)),
    id !== OUTSIDE && h("small", { class: "id" }, `${subject} → ${resource}`),
    condition && h("pre", {}, condition),
    unknown && h("small", {}, unknown),
  );
}

async function litTree(pass: TriedPass, signal: AbortSignal): Promise<HTMLElement> {
  const model = new TreeModel(signal);
  const lights = lightsOf(pass);
  await model.start(false);
  // An external id is not stored, and no stored edge leads to a dynamic group or a granted role.
  for (const id of lights.sides.keys())
    if (id !== "root" && !model.isRevealed(id)) await model.reveal(id).catch(() => {});
  return new Tree(model, (id) => location.assign(addressOf("hierarchy", { id })), lights).element;
}
