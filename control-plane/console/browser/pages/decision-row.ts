import type { LoggedDecision } from "../../../../proto/decision-log.js";
import { h } from "../dom.js";
import { addressOf } from "../page.js";
import { badge, code, resourceLink } from "../parts.js";
import { moment } from "../words.js";

export const COLUMNS = ["Time", "Outcome", "Subject", "Action", "Resource", "Why", "Node", "Try"];

export function tryLink({ subject, action, resource, fields }: LoggedDecision): string {
  return addressOf("try", { subject, action, resource, more: fields ? JSON.stringify({ fields }) : "" });
}

export function decisionRow(entry: LoggedDecision): HTMLTableRowElement {
  const { time, timeUnsure, decision, subject, action, resource, reason, by, unknown, fields, data, node, version } =
    entry;
  const notes = [
    by.length > 0 && reason !== "rule" && reason,
    unknown && `unknown: ${unknown.join(", ")}`,
    fields && `fields: ${fields.join(", ")}`,
    entry.dryRun && "dry run",
    data && JSON.stringify(data),
  ];
  const cells = [
    h("time", { datetime: time, title: time }, moment(Date.parse(time)), timeUnsure && " (unsure)"),
    badge(decision),
    resourceLink(subject),
    code(action),
    resourceLink(resource),
    [by.length > 0 ? code(by.join(", ")) : h("small", {}, reason), h("small", {}, notes.filter(Boolean).join(" · "))],
    [code(node), h("small", {}, `v${version}`)],
    h("a", { href: tryLink(entry), title: "Decide it again under the latest version" }, "Try"),
  ];
  return h(
    "tr",
    {},
    cells.map((cell) => h("td", {}, cell)),
  );
}
