import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createClient } from "../dist/client/index.js";
import { percentile, printTable, progress, target } from "./measure.mjs";
import { cpuMicroseconds, RHABAC, residentMegabytes, withServers } from "./servers.mjs";
import { microCloud, policyOf, RULES_PER_ORG, requestsFor } from "./workload.mjs";

const RULES = 1000;
const TURNS = 100;
const [SINGLES_A_TURN, BATCH] = [200, 2000];

/** Two agents in turns, so that noise hits both alike. */
export function decisionLog() {
  progress("checks with and without the decision log");
  return withServers(async (folder, start) => {
    const policy = join(folder, "policy.json");
    writeFileSync(policy, JSON.stringify(policyOf(microCloud(RULES))));
    const agents = [];
    for (const size of ["off", "100MB"]) {
      const flags = {
        policy,
        data: join(folder, size),
        grpc: "127.0.0.1:0",
        http: "127.0.0.1:0",
        "decision-log": size,
      };
      const agent = await start(RHABAC, "agent", ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`));
      agents.push({ ...agent, client: createClient({ address: agent.grpc, deadline: 20_000 }), times: [] });
    }
    const requests = requestsFor(RULES / RULES_PER_ORG, TURNS * BATCH);
    const inTurns = async (work) => {
      for (let turn = 0; turn < TURNS; turn++)
        for (const agent of agents) await work(agent, requests.slice(turn * BATCH, (turn + 1) * BATCH));
    };
    const singles = async ({ client, times }, some) => {
      for (const request of some.slice(0, SINGLES_A_TURN)) {
        const started = performance.now();
        await client.check(request);
        times.push((performance.now() - started) * 1000);
      }
    };
    const batches = ({ client }, some) => client.checkMany(some);

    // The first time warms up.
    await inTurns(singles);
    for (const { times } of agents) times.length = 0;
    await inTurns(singles);
    await inTurns(batches);
    const before = agents.map(({ pid }) => cpuMicroseconds(pid));
    await inTurns(batches);
    await setTimeout(1500);
    const rows = agents.map(({ pid, times }, at) => [
      at === 0 ? "without the log" : "with it",
      percentile(times, 0.5),
      percentile(times, 0.99),
      (cpuMicroseconds(pid) - before[at]) / requests.length,
      residentMegabytes(pid),
    ]);
    const metrics = await (await fetch(`http://${agents[1].http}/metrics`)).text();
    const metric = (name) => Number(new RegExp(`^rhabac_${name} (.*)$`, "m").exec(metrics)[1]);
    for (const { client } of agents) client.close();

    const heads = ["", "one at a time, p50", "p99", "CPU a check in batches", "MB"];
    printTable(`Checks through rhabac/client at ${RULES} rules, microseconds`, [heads, ...rows]);
    const bytes = metric("decision_log_bytes") / metric("decision_duration_seconds_count");
    console.log(`${bytes.toFixed(1)} bytes of disk a decision; ${metric("decision_log_dropped_total")} dropped`);
    target("p50 with the log over p50 without", rows[1][1] / rows[0][1], "<=", 1.05);
  });
}
