/** The engines that run in-process. Each loads only its own library, and gives a function from a request to allowed or not. */
export const ENGINES = {
  "rhabac/engine": async (workload) => (await import("../engines.mjs")).rhabacEngine(workload),
  casbin: async (workload) => (await import("./casbin.mjs")).casbinEngine(workload),
  "cedar-wasm": async (workload) => (await import("./cedar.mjs")).cedarEngine(workload),
};
