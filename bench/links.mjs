import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createAdminClient, put, revoke } from "../dist/client/admin-index.js";
import { startLightAgents } from "../test/support/light-agents.mjs";
import { pushMicroCloud } from "./fleet.mjs";
import { median, printTable, progress, target } from "./measure.mjs";
import { cpuMicroseconds, RHABAC, residentMegabytes, withServers } from "./servers.mjs";

const LINKS = Number(process.env.BENCH_LINKS ?? 1000);
const [HEARTBEAT, HEARTBEATS] = [5000, 4];
const REVOKED = [0, 1].flatMap((org) => Array.from({ length: 10 }, (_, user) => `user:o${org}-${user}`));

export function links() {
  return withServers(async (folder, start) => {
    const startOne = (listen) =>
      start(RHABAC, "control-plane", "--data", join(folder, "plane"), "--listen", listen, "--http", "off");
    await measureFleet("SQLite", folder, [await startOne("127.0.0.1:0")], ({ listen }) => startOne(listen));
  });
}

/** `planes` are the control plane's processes, and `restart` starts one of them again. */
async function measureFleet(store, folder, planes, restart) {
  const profile = JSON.parse(readFileSync(planes[0].profile, "utf8"));
  const address = planes.map(({ listen }) => listen).join();
  const admin = createAdminClient({ ...profile, address });
  const agents = startLightAgents(folder);
  const total = (measure) => planes.reduce((sum, { pid }) => sum + measure(pid), 0);
  const costs = [["", "CPU µs", "bytes down", "bytes up"]];
  /** Runs work that each link takes part in so many times, and notes what one time costs the control plane. */
  const cost = async (name, times, work) => {
    progress(`${store}: ${name}`);
    const before = await agents.traffic();
    const cpu = new Map(planes.map(({ pid }) => [pid, cpuMicroseconds(pid)]));
    const result = await work(cpu);
    const spent = total((pid) => cpuMicroseconds(pid) - cpu.get(pid));
    const { down, up } = await agents.traffic();
    costs.push([name, ...[spent, down - before.down, up - before.up].map((sum) => sum / LINKS / times)]);
    return result;
  };
  try {
    await pushMicroCloud(admin, 100);
    const empty = total(residentMegabytes);
    await cost("invitation, enrolment and first link", 1, async () => {
      await agents.join(admin, LINKS, address);
      await agents.reach(1);
    });
    await cost("heartbeat", HEARTBEATS, () => setTimeout(HEARTBEATS * HEARTBEAT));
    const reached = await cost("revocation", REVOKED.length, () => revokeEach(admin, agents));
    await cost("update of 200 kB", 1, async () => agents.reach((await admin.change(incompressible(200_000))).version));
    const used = total(residentMegabytes);

    await agents.noteLinks();
    const back = await cost("reconnection", 1, async (cpu) => {
      const killed = performance.now();
      await Promise.all(planes.map(kill));
      planes = await Promise.all(planes.map(restart));
      for (const { pid } of planes) cpu.set(pid, cpuMicroseconds(pid));
      await agents.relink();
      return (performance.now() - killed) / 1000;
    });
    const linked = total(residentMegabytes);
    assert.deepEqual((await agents.census([])).complaints, []);

    const fleet = `${LINKS.toLocaleString("en")} links on ${store}`;
    printTable(`${fleet}: what the control plane spends, for one link`, costs);
    printTable(`${fleet}: the control plane's resident memory`, [
      ["", "MB", "kB more a link"],
      ["with no link", empty, 0],
      ["restarted, with all linked", linked, ((linked - empty) * 1000) / LINKS],
      ["after all the work above", used, ((used - empty) * 1000) / LINKS],
    ]);
    console.log(`a revocation, from the call until all deny: median ${median(reached).toFixed(0)} ms`);
    target(`the slowest of ${reached.length} revocations`, Math.max(...reached), "<=", 1000, " ms");
    target("from kill -9 until all are linked again", back, "<=", 30, " s");
  } finally {
    admin.close();
    await agents.stop();
  }
}

/** The milliseconds from sending each revocation until every agent denies. */
async function revokeEach(admin, agents) {
  const times = [];
  for (const subject of REVOKED) {
    const request = { subject, action: "node.list", resource: subject.replace("user", "node") };
    await agents.answer(request, "rule");
    const sent = performance.now();
    const [{ version }] = await Promise.all([admin.change([revoke(subject)]), agents.answer(request, "revoked")]);
    times.push(performance.now() - sent);
    await agents.reach(version);
    // The last reports are still on their way.
    await setTimeout(200);
  }
  return times;
}

/** Much to send and little to apply, since a thousand agents share this machine. */
function incompressible(bytes) {
  return Array.from({ length: bytes / 2000 }, (_, n) =>
    put(`blob:b${n}`, { attr: { data: randomBytes(2000).toString("base64") } }),
  );
}

async function kill({ child }) {
  child.kill("SIGKILL");
  await once(child, "exit");
}
