import { ask } from "../api.js";
import { fill, h } from "../dom.js";
import { repeat } from "../live.js";
import { addressOf, type Page, type Visit } from "../page.js";
import { card, empty, heading, loader } from "../parts.js";
import { moment } from "../words.js";
import { tryLink } from "./decision-row.js";
import { nodeList } from "./fleet-nodes.js";
import { spread } from "./fleet-spread.js";
import { versionRow } from "./versions.js";

const LATEST = 5;

export const fleetPage: Page = async (visit) => [
  heading("Fleet", "Which nodes obey the latest version, as it happens."),
  h(
    "div",
    { class: "split" },
    h("div", { class: "stack" }, spread(visit), nodeList(visit)),
    h(
      "div",
      { class: "stack" },
      card("Latest changes", latestChanges(visit)),
      card("Latest denials", latestDenials(visit)),
    ),
  ),
];

function latestChanges({ live, signal }: Visit): HTMLElement {
  const element = h("div", { class: "rows" });
  const show = loader(element);
  const refresh = () =>
    show(async () => {
      const { versions } = await ask("versions", {}, signal);
      return versions.length > 0 ? versions.slice(0, LATEST).map(versionRow) : empty("None yet.");
    });
  live.onVersion(signal, refresh);
  void refresh();
  return element;
}

function latestDenials({ signal }: Visit): HTMLElement {
  const element = h("div", { class: "rows" });
  let [rows, after] = [[] as HTMLElement[], ""];
  void repeat(signal, async () => {
    const page = await ask("decisions", { decision: "deny", limit: LATEST, after }, signal).catch((error: Error) => {
      if (rows.length === 0) fill(element, empty(error.message));
      throw error;
    });
    const fresh = page.entries.map((entry) =>
      h(
        "a",
        { href: tryLink(entry), class: "row" },
        h(
          "span",
          { class: "id" },
          [entry.subject, entry.action, entry.resource].map((name) => [h("bdi", {}, name), " "]),
        ),
        h("small", {}, `${moment(Date.parse(entry.time))} · ${entry.by.join(", ") || entry.reason}`),
      ),
    );
    if (fresh.length > 0 || after === "") {
      rows = [...fresh, ...(after === "" ? [] : rows)].slice(0, LATEST);
      const all = h("a", { href: addressOf("decisions", { decision: "deny" }), class: "row" }, "All denials");
      fill(element, rows.length > 0 ? [rows, all] : empty("None lately."));
    }
    // If it has fallen behind, it starts again from the newest.
    after = page.more ? "" : page.newer;
    return 3000;
  });
  return element;
}
