import type { DecisionPage } from "../../../../proto/decision-log.js";
import { ask } from "../api.js";
import { button, type Child, fill, h } from "../dom.js";
import { repeat } from "../live.js";
import { type Page, remember } from "../page.js";
import { card, empty, field, heading, loader, problem } from "../parts.js";
import { count } from "../words.js";
import { COLUMNS, decisionRow } from "./decision-row.js";

const NAMES = { subject: "Subject", action: "Action", resource: "Resource", by: "Rule", node: "Node" };
const A_PAGE = 50;
/** Following starts again from the newest page once there are this many. */
const MOST_ROWS = 500;

type Filter = Record<string, string>;

export const decisionsPage: Page = async ({ params, signal }) => {
  const inputs = Object.entries(NAMES).map(([name, label]) =>
    field(label, h("input", { name, value: params.get(name) ?? "", autocapitalize: "off" })),
  );
  const outcomes = ["", "allow", "deny"].map((value) =>
    h("option", { value, selected: value === params.get("decision") }, value || "any"),
  );
  const form = h(
    "form",
    { class: "card fields filters" },
    inputs,
    field("Outcome", h("select", { name: "decision" }, outcomes)),
    h("button", { class: "primary" }, "Filter"),
  );
  const follows = h("input", { type: "checkbox", checked: true });
  const result = h("div");
  const show = loader(result);
  let search = new AbortController();
  const submit = () => {
    search.abort();
    search = new AbortController();
    const filter = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value).trim()]));
    remember(filter);
    return show(() => logOf(filter, follows, search.signal));
  };
  signal.addEventListener("abort", () => search.abort());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void submit();
  });
  await submit();
  return [
    heading(
      "Decisions",
      "What the nodes decided, as it arrives. End a name with * for all that start like it.",
      h("label", { class: "check" }, follows, "Follow"),
    ),
    h("div", { class: "stack" }, form, result),
  ];
};

async function logOf(filter: Filter, follows: HTMLInputElement, signal: AbortSignal): Promise<Child> {
  const [rows, notes, paused] = [h("tbody"), h("div"), h("small", { class: "paused", role: "status" })];
  const read = (more: object = {}) => ask("decisions", { ...filter, limit: A_PAGE, ...more }, signal);
  let [older, newer] = ["", ""];
  const back = button("Older", async () => {
    follows.checked = false;
    const before = older;
    const page = await read({ before }).catch((error) => void fill(notes, problem(error)));
    if (page && before === older) add(page);
  });
  const note = ({ dropped }: DecisionPage) => {
    const drops = Object.entries(dropped).map(([node, number]) => `${node} dropped ${count(number, "decision")}.`);
    const none = older ? "Nothing matches so far." : "No decisions match.";
    fill(
      notes,
      drops.length > 0 && h("p", { class: "problem" }, drops.join(" ")),
      rows.children.length === 0 && empty(none),
    );
  };
  const add = (page: DecisionPage) => {
    rows.append(...page.entries.map(decisionRow));
    older = page.older;
    back.hidden = older === "";
    note(page);
  };
  const restart = async () => {
    const page = await read();
    fill(rows);
    newer = page.newer;
    add(page);
  };

  await restart();
  void repeat(signal, async () => {
    // New rows would move the one that the keyboard is on.
    const isHeld = follows.checked && rows.contains(document.activeElement);
    fill(paused, isHeld && "Following is paused while a row has the focus.");
    if (!follows.checked || isHeld) return 500;
    const page = await read({ after: newer });
    if (page.more || page.missed || (page.entries.length > 0 && rows.children.length >= MOST_ROWS)) await restart();
    else {
      rows.prepend(...page.entries.map(decisionRow));
      newer = page.newer;
      note(page);
    }
    return 1000;
  });
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      COLUMNS.map((name) => h("th", { scope: "col" }, name)),
    ),
  );
  return card(undefined, notes, paused, h("table", { class: "log" }, head, rows), back);
}
