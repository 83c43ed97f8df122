import { fork } from "node:child_process";
import { once } from "node:events";

// Enrolled together. Agents that share two cores with their control plane would otherwise time each other out.
const WAVE = 100;

/** A fleet of light agents, dealt out over a few processes. They keep their keys in `folder`. */
export function startLightAgents(folder, processCount = 2) {
  const hosts = Array.from({ length: processCount }, startHost);
  const askAll = (name, ...args) => Promise.all(hosts.map((host) => host.ask(name, ...args)));
  const sum = (values) => values.reduce((a, b) => a + b);
  return {
    /** Enrols this many nodes at these addresses, and resolves once each has a policy. */
    async join(admin, count, address) {
      for (let first = 0; first < count; first += WAVE) {
        const tokens = [];
        for (let n = first; n < Math.min(count, first + WAVE); n++)
          tokens.push((await admin.call("InviteAgent", { node: `node:light-${n}` })).token);
        const shareOf = (index) => tokens.filter((_, n) => n % processCount === index);
        await Promise.all(hosts.map((host, index) => host.ask("join", shareOf(index), folder, address)));
        await askAll("reach", 1);
      }
    },
    /** Resolves once each is linked, with this version or a later one in force. */
    reach: (version) => askAll("reach", version),
    /** Resolves once each decides this request with this reason. */
    answer: (request, reason) => askAll("answer", request, reason),
    /** Resolves once each has been without a link. */
    unlink: () => askAll("unlink"),
    /** `relink` and `relinked` count from here. */
    noteLinks: () => askAll("noteLinks"),
    /** Resolves once each has had a new link. */
    relink: () => askAll("relink"),
    /** How many have. */
    relinked: async () => sum(await askAll("relinked")),
    /** The bytes that they have read and written, with those of TLS and without those of TCP. */
    async traffic() {
      const all = await askAll("traffic");
      return { down: sum(all.map(({ down }) => down)), up: sum(all.map(({ up }) => up)) };
    },
    /** The distinct lists of reasons for these requests and of versions gone through, and what any agent warned of. */
    async census(requests) {
      const all = await askAll("census", requests);
      const merged = (name) => [...new Set(all.flatMap((each) => each[name]))];
      const parsed = (name) => merged(name).map((json) => JSON.parse(json));
      return { answers: parsed("answers"), paths: parsed("paths"), complaints: merged("complaints") };
    },
    stop: () => Promise.all(hosts.map((host) => host.stop())),
  };
}

function startHost() {
  const child = fork(new URL("light-agents-process.mjs", import.meta.url), { execArgv: [] });
  const exited = once(child, "exit");
  const pending = new Map();
  let last = 0;
  child.on("message", ({ id, result }) => {
    pending.get(id)(result);
    pending.delete(id);
  });
  return {
    ask(name, ...args) {
      const answered = new Promise((resolve) => pending.set(++last, resolve));
      child.send({ id: last, name, args });
      return Promise.race([answered, exited.then(() => Promise.reject(new Error("the light agents' process exited")))]);
    },
    stop() {
      child.kill("SIGKILL");
      return exited;
    },
  };
}
