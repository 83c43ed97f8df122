import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

// The fleet's tests that say nothing about SQLite's files, which then run with PostgreSQL as the store.
const EITHER_STORE = "backup,bundles,delegation,formats,grants,history,history-admin,invariants,link-stuck,trust";

const project = (name, include, env = {}) => ({
  test: { ...base.test, name, include, env: { RHABAC_TEST_POSTGRES: "1", ...env } },
});

export default defineConfig({
  test: {
    maxWorkers: base.test.maxWorkers,
    projects: [
      project("replicas", ["test/postgres/*.test.ts", "test/**/{postgres-store,replicas-chaos}.test.ts"]),
      project("fleet", [`test/fleet/{${EITHER_STORE}}.test.ts`], { RHABAC_TEST_STORE: "postgres" }),
    ],
  },
});
