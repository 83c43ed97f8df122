import type { Answers } from "../answers.js";
import { signOut } from "./api.js";
import { button, type Child, fill, h, set } from "./dom.js";
import type { Live } from "./live.js";
import { addressOf, currentAddress, type Page } from "./page.js";
import { decisionsPage } from "./pages/decisions.js";
import { fleetPage } from "./pages/fleet.js";
import { hierarchyPage } from "./pages/hierarchy.js";
import { mapPage } from "./pages/map.js";
import { schedulesPage } from "./pages/schedules.js";
import { tryPage } from "./pages/try.js";
import { versionsPage } from "./pages/versions.js";
import { loader } from "./parts.js";

const PAGES: [name: string, title: string, page: Page][] = [
  ["fleet", "Fleet", fleetPage],
  ["hierarchy", "Hierarchy", hierarchyPage],
  ["try", "Try", tryPage],
  ["map", "Map", mapPage],
  ["schedules", "Schedules", schedulesPage],
  ["versions", "Versions", versionsPage],
  ["decisions", "Decisions", decisionsPage],
];

/** What surrounds every page, for as long as a session lasts. */
export function shell(operator: Answers["operator"], live: Live, session: AbortSignal): Child {
  const main = h("main", { tabindex: -1 });
  const show = loader(main);
  const links = PAGES.map(([name, title]) => h("a", { href: addressOf(name) }, title));
  const pulse = h("span", { class: "pulse" });
  const warning = h(
    "p",
    { class: "banner", role: "alert", hidden: true },
    "The control plane does not answer. This is what it last said.",
  );
  let [visit, title] = [new AbortController(), ""];

  const showPulse = () => {
    const { version, agents } = live.fleet;
    const enrolled = agents.filter(({ state }) => state !== "invited");
    const late = enrolled.filter(({ state }) => state !== "current").length;
    set(pulse, { class: `pulse ${!live.isConnected ? "failing" : late > 0 ? "behind" : "current"}` });
    fill(pulse, `v${version} · ${enrolled.length - late}/${enrolled.length} current`);
    warning.hidden = live.isConnected;
    if (!session.aborted) document.title = `${late > 0 ? `(${late}) ` : ""}${title} · rhabac`;
  };
  const route = async () => {
    visit.abort();
    visit = new AbortController();
    const { name, params } = currentAddress();
    const index = Math.max(
      0,
      PAGES.findIndex(([each]) => each === name),
    );
    const [, pageTitle = "", page = fleetPage] = PAGES[index] ?? [];
    title = pageTitle;
    for (const [at, link] of links.entries()) set(link, { "aria-current": at === index && "page" });
    showPulse();
    await show(() => page({ params, operator, live, signal: visit.signal }));
  };
  addEventListener(
    "hashchange",
    () => {
      main.focus({ preventScroll: true });
      void route().then(() => scrollTo(0, 0));
    },
    { signal: session },
  );
  session.addEventListener("abort", () => visit.abort());
  live.watch(session, showPulse);
  void route();

  return [
    button("Skip to the page", () => main.focus(), { class: "skip" }),
    h(
      "header",
      {},
      h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "rhabac"),
      h("nav", { "aria-label": "Pages" }, links),
      pulse,
      h("span", { class: "operator", title: operator.subject || "May read everything" }, operator.name),
      button("Sign out", signOut),
    ),
    warning,
    main,
  ];
}
