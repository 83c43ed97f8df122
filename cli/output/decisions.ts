import type { LoggedDecision } from "../../proto/decision-log.js";
import { count } from "./terminal.js";

const MOST_NODES = 10;

/** Quoted unless it is one plain word, so that a name cannot pass for the rest of the line. */
function word(text: string): string {
  return /^[^\s",()]+$/.test(text) || text === "(outside)" ? text : JSON.stringify(text);
}

export function formatDecision(entry: LoggedDecision): string {
  const { time, timeUnsure, node, decision, subject, action, resource, reason, by, version } = entry;
  const list = (name: string, items: string[] = []) => items.length > 0 && `${name} ${items.map(word).join(",")}`;
  return [
    time + (timeUnsure ? "?" : ""),
    node && word(node),
    decision.padEnd(5),
    [subject, action, resource].map(word).join(" "),
    list(word(reason), by) || word(reason),
    `v${version}`,
    list("unknown", entry.unknown),
    list("fields", entry.fields),
    entry.session && `session ${word(entry.session)}`,
    entry.grant && `issued ${word(entry.grant)}`,
    entry.dryRun && "dry run",
    entry.watch && "watch",
    entry.cut && "cut",
    entry.data && JSON.stringify(entry.data),
  ]
    .filter(Boolean)
    .join("  ");
}

export function formatDrops(drops: [node: string, dropped: number][]): string[] {
  const worst = drops.toSorted(([, a], [, b]) => b - a).slice(0, MOST_NODES);
  const others = drops.length - worst.length;
  return [
    ...worst.map(([node, dropped]) => `${node || "this agent"} has had to drop ${count(dropped, "decision")}`),
    ...(others > 0 ? [`and so have ${count(others, "other node")}; --json lists all`] : []),
  ];
}
