import { casesFor } from "./engines.mjs";
import { median, printTable, progress, target } from "./measure.mjs";
import { residentMegabytes, withServers } from "./servers.mjs";
import { askAll, overClient, overHttp, overUnary, startAgent } from "./ways.mjs";
import { microCloud } from "./workload.mjs";

const RULES = 1000;
const SPANS = 10;
// Callers and requests a turn, for the client, unary gRPC and HTTP.
const LOADS = [
  [overClient, 64, 10_000],
  [overUnary, 16, 500],
  [overHttp, 16, 2000],
];

/** Full load on all three APIs at once. `BENCH_SECONDS` sets for how long. */
export function steady() {
  const seconds = Number(process.env.BENCH_SECONDS ?? 600);
  if (!(seconds >= SPANS)) throw new Error(`BENCH_SECONDS must be a number, and at least ${SPANS}`);
  progress(`full load for ${seconds} seconds`);
  return withServers(async (folder, start) => {
    const workload = microCloud(RULES);
    const cases = casesFor(workload, 300_000);
    const agent = await startAgent(folder, start, workload);
    const loads = LOADS.map(([over, callers, count]) => ({ way: over(agent), callers, count, next: 0 }));
    const spans = [];
    for (let span = 1; span <= SPANS; span++) {
      const [began, samples] = [performance.now(), []];
      let checks = 0;
      const sampler = setInterval(() => samples.push(residentMegabytes(agent.pid)), 500);
      const keepAsking = async (load) => {
        while (performance.now() - began < (seconds * 1000) / SPANS) {
          await askAll(load.way, cases.slice(load.next, load.next + load.count), load.callers);
          load.next = (load.next + load.count) % cases.length;
          checks += load.count;
        }
      };
      await Promise.all(loads.map(keepAsking)).finally(() => clearInterval(sampler));
      const rate = (checks * 1000) / (performance.now() - began);
      spans.push([`${(span * seconds) / SPANS} s`, rate, median(samples), Math.max(...samples)]);
      progress(`${span * SPANS}%, ${median(samples).toFixed(0)} MB`);
    }
    for (const { way } of loads) way.close();
    printTable("The agent under full load", [["until", "checks a second", "median MB", "most"], ...spans]);
    // The first span is the heap growing to its working size.
    target("memory in the last tenth over that in the second", spans.at(-1)[2] / spans[1][2], "<=", 1.05);
  });
}
