import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Connection } from "../dist/client/connection.js";
import { createClient } from "../dist/client/index.js";
import { AUTHORIZER } from "../dist/proto/authorizer.js";
import { fromResponse } from "../dist/proto/replies.js";
import { encodeRequest } from "../dist/proto/requests.js";
import { rhabacEngine } from "./engines.mjs";
import { median, percentile, printTable, progress, target } from "./measure.mjs";
import { RHABAC, withServers } from "./servers.mjs";
import { microCloud, policyOf, RULES_PER_ORG, requestsFor } from "./workload.mjs";

const RULES = 1000;
const TURNS = 200;
const CALLS_A_TURN = 200;

export function transport() {
  progress("calls over loopback");
  return withServers(async (folder, start) => {
    const workload = microCloud(RULES);
    const policy = join(folder, "policy.json");
    writeFileSync(policy, JSON.stringify(policyOf(workload)));
    const agent = await start(
      RHABAC,
      "agent",
      "--policy",
      policy,
      "--data",
      folder,
      "--grpc",
      "127.0.0.1:0",
      "--http",
      "off",
    );
    const empty = await start("empty-server.mjs");
    const connections = [empty, agent].map(({ grpc }) => new Connection({ address: grpc }));
    const client = createClient({ address: agent.grpc });
    const unary = (connection) => async (request) =>
      fromResponse(await connection.call(AUTHORIZER.Check, encodeRequest(request), 10_000));
    const ways = [...connections.map(unary), (request) => client.check(request)];

    const requests = requestsFor(RULES / RULES_PER_ORG, CALLS_A_TURN * TURNS);
    const expected = requests.map(rhabacEngine(workload));
    const times = ways.map(() => []);
    for (let turn = 0; turn < TURNS; turn++) {
      for (const [way, call] of ways.entries()) {
        for (let i = turn * CALLS_A_TURN; i < (turn + 1) * CALLS_A_TURN; i++) {
          const started = performance.now();
          const { decision } = await call(requests[i]);
          // The first half warms up.
          if (turn >= TURNS / 2) times[way].push((performance.now() - started) * 1000);
          if (way > 0) assert.equal(decision === "allow", expected[i]);
        }
      }
    }
    for (const open of [client, ...connections]) open.close();

    const names = ["empty unary handler", "agent, unary Check", "agent, rhabac/client"];
    const rows = names.map((name, way) => [name, median(times[way]), percentile(times[way], 0.99)]);
    printTable(`One call at a time over loopback TCP at ${RULES} rules, microseconds`, [["", "p50", "p99"], ...rows]);
    target("unary p50 over an empty handler's", rows[1][1] / rows[0][1], "<=", 1.2);
  });
}
