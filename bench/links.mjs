import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createAdminClient, put, remove, revoke } from "../dist/client/admin-index.js";
import { startLightAgents } from "../test/support/light-agents.mjs";
import { findPostgres, startCluster } from "../test/support/postgres-cluster.mjs";
import { pushMicroCloud } from "./fleet.mjs";
import { median, printTable, progress, target } from "./measure.mjs";
import { cpuMicroseconds, RHABAC, residentMegabytes, withServers } from "./servers.mjs";

const LINKS = Number(process.env.BENCH_LINKS ?? 1000);
const [HEARTBEAT, HEARTBEATS] = [5000, 4];
const BLOBS = 100;
const REVOKED = [0, 1].flatMap((org) => Array.from({ length: 10 }, (_, user) => `user:o${org}-${user}`));

export function links() {
  return withServers(async (folder, start) => {
    const startOne = (listen) =>
      start(RHABAC, "control-plane", "--data", join(folder, "plane"), "--listen", listen, "--http", "off");
    await measureFleet("SQLite", folder, [await startOne("127.0.0.1:0")], ({ listen }) => startOne(listen));
  });
}

export async function replicas() {
  if (!findPostgres()) return console.log("skipped: two replicas need PostgreSQL's server, which is not installed");
  const cluster = await startCluster();
  await withServers(async (folder, start) => {
    const secret = join(folder, "secret");
    writeFileSync(secret, randomBytes(32).toString("hex"));
    const shared = ["control-plane", "--database", cluster.url, "--secret-file", secret, "--http", "off"];
    const startOne = (listen, index) =>
      start(RHABAC, ...shared, "--data", join(folder, `plane-${index}`), "--listen", listen);
    const planes = [await startOne("127.0.0.1:0", 0), await startOne("127.0.0.1:0", 1)];
    await measureFleet("two replicas", folder, planes, ({ listen }, index) => startOne(listen, index), cluster);
  }).finally(() => cluster.remove());
}

/** PostgreSQL's CPU time, with that of the processes that it has had, and how much it has written to its log. */
async function loadOn(cluster) {
  if (!cluster) return [];
  const [{ bytes }] = await cluster.query("SELECT pg_current_wal_lsn() - '0/0' AS bytes");
  const ticks = readdirSync("/proc").flatMap((pid) => {
    try {
      const [, parent, ...rest] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
      return [pid, parent].includes(String(cluster.pid)) ? rest.slice(9, 13).map(Number) : [];
    } catch {
      // It is no process, or has just ended.
      return [];
    }
  });
  return [ticks.reduce((a, b) => a + b) * 10_000, Number(bytes)];
}

/** `planes` are the control plane's processes, and `restart` starts one of them again. */
async function measureFleet(store, folder, planes, restart, cluster) {
  const profile = JSON.parse(readFileSync(planes[0].profile, "utf8"));
  const address = planes.map(({ listen }) => listen).join();
  const admin = createAdminClient({ ...profile, address });
  const agents = startLightAgents(folder);
  const total = (measure) => planes.reduce((sum, { pid }) => sum + measure(pid), 0);
  const costs = [["", "CPU µs", "bytes down", "bytes up", ...(cluster ? ["database CPU µs", "WAL bytes"] : [])]];
  /** Runs work that each link takes part in so many times, and notes what one time costs the control plane. */
  const cost = async (name, times, work) => {
    progress(`${store}: ${name}`);
    const [before, load] = [await agents.traffic(), await loadOn(cluster)];
    const cpu = new Map(planes.map(({ pid }) => [pid, cpuMicroseconds(pid)]));
    const result = await work(cpu);
    const spent = total((pid) => cpuMicroseconds(pid) - cpu.get(pid));
    const { down, up } = await agents.traffic();
    const added = (await loadOn(cluster)).map((now, index) => now - load[index]);
    costs.push([name, ...[spent, down - before.down, up - before.up, ...added].map((sum) => sum / LINKS / times)]);
    return result;
  };
  try {
    await pushMicroCloud(admin, 100);
    const empty = total(residentMegabytes);
    await cost("invitation, enrolment and first link", 1, () => agents.join(admin, LINKS, address));
    await cost("heartbeat", HEARTBEATS, () => setTimeout(HEARTBEATS * HEARTBEAT));
    const reached = await cost("revocation", REVOKED.length, () => revokeEach(admin, agents));
    await cost("update of 200 kB", 1, async () => agents.reach((await admin.change(incompressible())).version));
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
    const failedOver = cluster && (await failOver(planes[0], agents));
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
    if (failedOver)
      console.log(
        `one replica killed: its ${failedOver.moved} agents had moved after ${failedOver.seconds.toFixed(1)} s`,
      );
    target(`the slowest of ${reached.length} revocations`, Math.max(...reached), "<=", 1000, " ms");
    target("from kill -9 until all are linked again", back, "<=", 30, " s");
    await agents.stop();
    if (!cluster) console.log(`a snapshot of 10,000 resources and their rules: ${await snapshotBytes(admin)} bytes`);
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

async function failOver(plane, agents) {
  await agents.noteLinks();
  const killed = performance.now();
  await kill(plane);
  // By then each of its agents has seen the connection close.
  await setTimeout(500);
  await agents.reach(1);
  return { seconds: (performance.now() - killed) / 1000, moved: await agents.relinked() };
}

/** A bundle is a snapshot and a signature. */
async function snapshotBytes(admin) {
  await admin.change(Array.from({ length: BLOBS }, (_, n) => remove(`blob:b${n}`)));
  await pushMicroCloud(admin, 10_000);
  let bytes = 0;
  for await (const { data } of admin.stream("ExportBundle", {})) bytes += data.length;
  return bytes;
}

/** Much to send and little to apply, since a thousand agents share this machine. */
function incompressible() {
  return Array.from({ length: BLOBS }, (_, n) =>
    put(`blob:b${n}`, { attr: { data: randomBytes(2000).toString("base64") } }),
  );
}

async function kill({ child }) {
  child.kill("SIGKILL");
  await once(child, "exit");
}
