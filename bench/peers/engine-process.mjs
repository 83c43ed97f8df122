// One in-process engine in a process of its own, so that its memory can be told from the others'.
import { microCloud } from "../workload.mjs";
import { ENGINES } from "./engines.mjs";

const [name, rules] = process.argv.slice(2);
const decide = await ENGINES[name](microCloud(Number(rules)));

process.on("message", (requests) => {
  const times = [];
  const answers = requests.map((request) => {
    const started = performance.now();
    const isAllowed = decide(request);
    times.push((performance.now() - started) * 1000);
    return isAllowed;
  });
  process.send({ answers, times });
});
process.send("ready");
