import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createClient } from "../dist/client/index.js";
import { median, percentile, printTable, progress, target } from "./measure.mjs";
import { cpuMicroseconds, RHABAC, residentMegabytes, withServers } from "./servers.mjs";

const WATCHES = 10_000;
const READING_NOW = 100;
const ROUNDS = 200;
const CHAIN = 100;
const IDLE_SECONDS = 30;

const userOf = (index) => `user:u${index}`;
const actionOf = (index) => (index < READING_NOW ? "timed" : index % 2 === 0 ? "scheduled" : "plain");
const POLICY = {
  resources: {
    "door:d": {},
    "user:head": { memberOf: "role:keys" },
    "role:keys": {},
    "role:barred": { grants: { for: "1h" } },
    "role:deputy": { memberOf: "role:keys", grants: { for: "1h", while: 'issuer.under("role:keys")' } },
    ...Object.fromEntries(Array.from({ length: WATCHES }, (_, index) => [userOf(index), {}])),
  },
  schedules: {
    shifts: [
      { zone: "Europe/Belgrade", from: "06:00", to: "18:00" },
      { zone: "Europe/Belgrade", from: "18:00", to: "06:00" },
    ],
  },
  rules: {
    issue: { allow: "grant.issue", subject: "role:keys" },
    plain: { allow: "plain" },
    scheduled: { allow: "scheduled", when: 'during("shifts")' },
    timed: { allow: "timed", when: 'now < timestamp("2100-01-01T00:00:00Z")' },
    barred: { deny: ["plain", "scheduled"], subject: "role:barred" },
    keys: { allow: "unlock", subject: "role:keys" },
    sensor: { allow: "sense", when: "facts.isOn" },
  },
};

export function watch() {
  return withServers(async (folder, start) => {
    const policy = join(folder, "policy.json");
    writeFileSync(policy, JSON.stringify(POLICY));
    const agentWith = async (name, watches) => {
      const flags = ["--policy", policy, "--data", join(folder, name), "--http", "off"];
      const { grpc, pid } = await start(RHABAC, "agent", ...flags, "--grpc", `unix:${join(folder, `${name}.sock`)}`);
      const client = createClient({ address: grpc, deadline: 60_000 });
      const open = (subject, action) => client.watch({ subject, action, resource: "door:d" });
      const streams = [];
      for (let index = 0; index < watches; index++) {
        streams.push(open(userOf(index), actionOf(index)));
        await hears(streams[index], "allow");
      }
      return { client, pid, open, streams };
    };
    progress(`opening ${WATCHES} watches`);
    const agents = [await agentWith("few", 2 * READING_NOW), await agentWith("many", WATCHES)];
    const rows = [];
    for (const [name, measure] of Object.entries({
      "A fact": fact,
      "A grant": grant,
      "The end of a chain": (agent) => chain(agent, false),
      "The end of a chain, on disk": (agent) => chain(agent, true),
    })) {
      progress(name.toLowerCase());
      const times = [await measure(agents[0]), await measure(agents[1])];
      rows.push([name, ...times.flatMap((each) => [median(each), percentile(each, 0.99)])]);
    }
    progress(`idling for ${IDLE_SECONDS} s`);
    const before = agents.map(({ pid }) => cpuMicroseconds(pid));
    await setTimeout(IDLE_SECONDS * 1000);
    const idle = agents.map(({ pid }, index) => (cpuMicroseconds(pid) - before[index]) / (IDLE_SECONDS * 10_000));
    const heading = ["", "200 watches: p50", "p99", "10,000 watches: p50", "p99"];
    printTable("Milliseconds from the call to the watcher's message", [heading, ...rows]);
    console.log(`Idle: ${idle.map((share) => share.toFixed(2)).join("% and ")}% of a core`);
    console.log(`Resident: ${agents.map(({ pid }) => residentMegabytes(pid).toFixed(0)).join(" and ")} MB`);
    for (const [name, , , p50] of rows) target(`${name.toLowerCase()}, among 10,000 watches`, p50, "<=", 10, " ms");
    target("an idle agent with 10,000 watches", idle[1], "<=", 2, "%");
    for (const { client } of agents) client.close();
  });
}

async function hears(stream, decision) {
  assert.equal((await stream.next()).value.decision, decision);
}

async function timed(call, stream, decision) {
  const started = performance.now();
  const calling = call();
  await hears(stream, decision);
  return { ms: performance.now() - started, result: await calling };
}

async function fact({ client, open }) {
  const stream = open("user:head", "sense");
  await hears(stream, "deny");
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const isOn = round % 2 === 0;
    times.push((await timed(() => client.setFacts({ isOn }), stream, isOn ? "allow" : "deny")).ms);
  }
  return times;
}

async function grant({ client, streams }) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const index = READING_NOW + ((round * 97) % (streams.length - READING_NOW));
    const request = { issuer: "user:head", role: "role:barred", holder: userOf(index) };
    const { ms, result } = await timed(() => client.issueGrant(request), streams[index], "deny");
    await timed(() => client.endGrant(result.grant.id), streams[index], "allow");
    times.push(ms);
  }
  return times;
}

/** Until the last holder's watcher has heard, or until the call returns with all the ends on disk. */
async function chain({ client, open }, waitsForDisk) {
  const stream = open(userOf(CHAIN - 1), "unlock");
  await hears(stream, "deny");
  const times = [];
  for (let round = 0; round < ROUNDS / 4; round++) {
    const ids = [];
    for (let link = 0; link < CHAIN; link++) {
      const issuer = link === 0 ? "user:head" : userOf(link - 1);
      ids.push((await client.issueGrant({ issuer, role: "role:deputy", holder: userOf(link) })).grant.id);
    }
    await hears(stream, "allow");
    const started = performance.now();
    const { ms } = await timed(() => client.endGrant(ids[0]), stream, "deny");
    times.push(waitsForDisk ? performance.now() - started : ms);
  }
  return times;
}
