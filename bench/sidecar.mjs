import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { drawChart } from "./chart.mjs";
import { casesFor } from "./engines.mjs";
import { median, percentile, printTable, progress, target } from "./measure.mjs";
import { ENGINES } from "./peers/engines.mjs";
import { installPeers } from "./peers/install.mjs";
import { cpuMicroseconds, residentMegabytes, withServers } from "./servers.mjs";
import { askAll, assertAnswers, overClient, overHttp, overUnary, startAgent } from "./ways.mjs";
import { microCloud } from "./workload.mjs";

const RULES = 1000;
const REQUESTS = 300_000;
const AGREED = 1000;
const [SINGLE_TURNS, SINGLES_A_TURN] = [24, 250];
const [LOAD_TURNS, LOAD_SECONDS, IN_FLIGHT] = [7, 0.5, 64];

const [EMPTY, UNARY, CLIENT, HTTP] = ["empty unary handler", "rhabac, unary gRPC", "rhabac/client", "rhabac, HTTP"];
const [CERBOS, CERBOS_HTTP] = ["Cerbos, gRPC", "Cerbos, HTTP"];

async function startServers(folder, start, run, workload) {
  const { startCerbos } = await import("./peers/cerbos.mjs");
  const agent = await startAgent(folder, start, workload);
  const [cerbos, cerbosHttp] = await startCerbos(folder, run, workload);
  const ways = {
    [CLIENT]: overClient(agent),
    [UNARY]: overUnary(agent),
    [EMPTY]: { ...overUnary(await start("empty-server.mjs")), isEmpty: true },
    [CERBOS]: cerbos,
    [HTTP]: overHttp(agent),
    [CERBOS_HTTP]: cerbosHttp,
  };
  return Object.entries(ways).map(([name, way]) => ({
    ...way,
    name,
    ask: (cases, callers) => askAll(way, cases, callers),
  }));
}

/** It has one thread, so it takes one request at a time however many wait. */
async function startEngine(run, name) {
  const script = fileURLToPath(new URL("peers/engine-process.mjs", import.meta.url));
  const child = run(process.execPath, [script, name, `${RULES}`], { stdio: ["ignore", 2, 2, "ipc"] });
  await once(child, "message");
  const ask = async (cases) => {
    child.send(cases.map(({ request }) => request));
    const [{ answers, times }] = await once(child, "message");
    assertAnswers(answers, cases);
    return { times, seconds: times.reduce((a, b) => a + b) / 1e6 };
  };
  return { name, pid: child.pid, ask, close() {} };
}

/** Gives `count` cases each time, going on from where it was. */
function dealer(cases) {
  let next = 0;
  return (count) => Array.from({ length: count }, () => cases[next++ % cases.length]);
}

/** Takes turns, so that noise hits all alike. Load comes first, and warms each up for the single calls. */
async function measureServers(servers, cases) {
  const all = servers.map((server) => ({ ...server, deal: dealer(cases), rate: 2000, loads: [], times: [] }));
  for (let turn = -3; turn < LOAD_TURNS; turn++) {
    for (const each of all) {
      const [count, before] = [Math.ceil(each.rate * LOAD_SECONDS), cpuMicroseconds(each.pid)];
      const { seconds, callerCpu } = await each.ask(each.deal(count), IN_FLIGHT);
      each.rate = count / seconds;
      const cpu = (cpuMicroseconds(each.pid) - before) / count;
      if (turn >= 0) each.loads.push({ rate: each.rate, cpu, callerCpu: callerCpu / count });
    }
  }
  progress("one call at a time");
  for (let turn = -6; turn < SINGLE_TURNS; turn++) {
    for (const each of all) {
      const { times } = await each.ask(each.deal(SINGLES_A_TURN), 1);
      if (turn >= 0) each.times.push(...times);
    }
  }
  return all.map((each) => {
    const [rate, cpu, callerCpu] = ["rate", "cpu", "callerCpu"].map((key) =>
      median(each.loads.map((load) => load[key])),
    );
    return { ...resultOf(each, each.times), rate, cpu, callerCpu };
  });
}

/** It runs for two seconds, after one to warm up. */
async function measureEngine(engine, cases) {
  const deal = dealer(cases);
  const turns = [];
  for (let spent = 0, count = 50; spent < 3; ) {
    const turn = await engine.ask(deal(count));
    if (spent >= 1) turns.push(turn);
    spent += Math.max(turn.seconds, 0.1);
    count = Math.min(10_000, Math.ceil((0.1 * count) / turn.seconds));
  }
  const rate = median(turns.map(({ times, seconds }) => times.length / seconds));
  return {
    ...resultOf(
      engine,
      turns.flatMap(({ times }) => times),
    ),
    rate,
  };
}

function resultOf({ name, pid }, times) {
  return { name, p50: median(times), p99: percentile(times, 0.99), megabytes: residentMegabytes(pid) };
}

function report(results) {
  printTable(`At ${RULES} rules: microseconds for one call at a time, and a load of ${IN_FLIGHT} at once`, [
    ["", "p50", "p99", "a second", "server's CPU a check", "caller's", "MB afterwards"],
    ...results.map(({ name, p50, p99, rate, cpu, callerCpu, megabytes }) => [
      name,
      ...[p50, p99, rate, cpu ?? "", callerCpu ?? "", megabytes],
    ]),
  ]);
  const ratio = (key, ...names) => {
    const [ours, theirs] = names.map((name) => results.find((result) => result.name === name)[key]);
    return ours / theirs;
  };
  target("unary p50 over Cerbos's", ratio("p50", UNARY, CERBOS), "<=", 0.6);
  target("unary p50 over an empty handler's", ratio("p50", UNARY, EMPTY), "<=", 1.2);
  target("rhabac/client p50 over Cerbos's", ratio("p50", CLIENT, CERBOS), "<=", 0.15);
  target("rhabac/client p99 over Cerbos's", ratio("p99", CLIENT, CERBOS), "<=", 0.25);
  target("rhabac/client throughput over Cerbos's", ratio("rate", CLIENT, CERBOS), ">=", 8);
  target("HTTP throughput over Cerbos's", ratio("rate", HTTP, CERBOS_HTTP), ">=", 3);
}

export function sidecar() {
  installPeers();
  return withServers(async (folder, start, run) => {
    const workload = microCloud(RULES);
    const cases = casesFor(workload, REQUESTS);
    const servers = await startServers(folder, start, run, workload);
    const engines = await Promise.all(Object.keys(ENGINES).map((name) => startEngine(run, name)));

    progress("checking that rhabac, Cerbos, casbin and cedar-wasm agree");
    await Promise.all([...servers, ...engines].map(({ ask }) => ask(cases.slice(0, AGREED), 4)));
    const distinct = new Set(cases.map(({ request }) => JSON.stringify(request))).size;
    const allowed = Math.round((100 * cases.filter(({ isAllowed }) => isAllowed).length) / REQUESTS);
    console.log(
      `All agree on the first ${AGREED} of ${REQUESTS} requests; ${distinct} differ, ${allowed}% are allowed.`,
    );

    progress(`${IN_FLIGHT} calls at once`);
    const overSockets = await measureServers(servers, cases);
    for (const { close } of servers) close();
    progress("in-process");
    const inProcess = [];
    for (const engine of engines) inProcess.push(await measureEngine(engine, cases));
    report([...overSockets, ...inProcess]);
    drawChart(overSockets.filter(({ name }) => name !== EMPTY));
  });
}
