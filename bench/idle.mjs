import { setTimeout } from "node:timers/promises";
import { casesFor } from "./engines.mjs";
import { startControlPlane } from "./fleet.mjs";
import { printTable, progress, target } from "./measure.mjs";
import { installPeers } from "./peers/install.mjs";
import { RHABAC, residentMegabytes, withServers } from "./servers.mjs";
import { ANY_PORTS, askAll, overClient, overHttp, startAgent } from "./ways.mjs";
import { microCloud, RULES_PER_ORG } from "./workload.mjs";

const CHECKS = 100;
const IDLE_SECONDS = 30;

async function startFleetAgent(folder, start, workload) {
  const { admin, data } = await startControlPlane(folder, start, workload.parents.size);
  const { token } = await admin.call("InviteAgent", { node: "node:bench" });
  admin.close();
  const agent = await start(RHABAC, "agent", `--join=${token}`, `--data=${data}-agent`, ...ANY_PORTS);
  while (!(await fetch(`http://${agent.http}/readyz`)).ok) await setTimeout(50);
  return agent;
}

/** Each is asked over both of its APIs first, so that it has loaded all that checks need. */
export function idle() {
  installPeers();
  progress(`memory after ${IDLE_SECONDS} idle seconds`);
  return withServers(async (folder, start, run) => {
    const { startCerbos } = await import("./peers/cerbos.mjs");
    const workload = microCloud(RULES_PER_ORG);
    const waysOf = (agent) => [overClient(agent), overHttp(agent)];
    const servers = {
      "rhabac, stand-alone": waysOf(await startAgent(folder, start, workload)),
      "rhabac, in a fleet": waysOf(await startFleetAgent(folder, start, workload)),
      Cerbos: await startCerbos(folder, run, workload),
    };
    const ways = Object.values(servers).flat();
    for (const way of ways) await askAll(way, casesFor(workload, CHECKS), 1);
    const sample = () => Object.values(servers).map(([{ pid }]) => residentMegabytes(pid));
    const first = sample();
    await setTimeout(IDLE_SECONDS * 1000);
    const last = sample();
    for (const { close } of ways) close();
    printTable(`Resident MB with ${RULES_PER_ORG} rules`, [
      ["", `after ${2 * CHECKS} checks`, `${IDLE_SECONDS} s later`],
      ...Object.keys(servers).map((name, at) => [name, first[at], last[at]]),
    ]);
    const [alone, inFleet, cerbos] = last;
    target("a stand-alone agent's idle memory over Cerbos's", alone / cerbos, "<=", 1.2);
    target("that of an agent in a fleet", inFleet / cerbos, "<=", 1.2);
  });
}
