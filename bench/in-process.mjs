import assert from "node:assert/strict";
import { printTable, progress, target, timeInTurns } from "./measure.mjs";
import { ENGINES } from "./peers/engines.mjs";
import { installPeers } from "./peers/install.mjs";
import { microCloud, RULES_PER_ORG, requestsFor } from "./workload.mjs";

const REQUESTS = 2000;

async function besidePeers(rules) {
  progress(`${rules} rules, beside casbin and cedar-wasm`);
  const workload = microCloud(rules);
  const requests = requestsFor(rules / RULES_PER_ORG, REQUESTS);
  const engines = await Promise.all(Object.values(ENGINES).map((open) => open(workload)));
  const [ours, ...theirs] = engines.map((decide) => requests.map(decide));
  for (const answers of theirs) assert.deepEqual(answers, ours, "the engines must give the same answers");
  const allowed = `${Math.round((100 * ours.filter(Boolean).length) / REQUESTS)}%`;
  return [`${rules}`, allowed, ...timeInTurns(engines.map((decide) => [decide, requests]))];
}

export async function peers() {
  installPeers();
  const rows = [await besidePeers(10), await besidePeers(1000)];
  printTable("In-process, microseconds a decision", [["rules", "allowed", "rhabac", "casbin", "cedar-wasm"], ...rows]);
  const [[, , few, casbinFew], [, , many, casbinMany, cedarMany]] = rows;
  target("speed over casbin at 10 rules", casbinFew / few, ">=", 4);
  target("speed over casbin at 1,000 rules", casbinMany / many, ">=", 100);
  target("speed over cedar-wasm at 1,000 rules", cedarMany / many, ">=", 100);
}
