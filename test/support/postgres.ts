import { join } from "node:path";
import { onTestFinished, test } from "vitest";
import { folder } from "./files.js";
import { startCluster } from "./postgres-cluster.mjs";

export const WITH_POSTGRES = process.env.RHABAC_TEST_POSTGRES === "1";
export const SECRET = "a-secret-that-only-these-tests-use";

/** Skipped unless RHABAC_TEST_POSTGRES=1, and then it fails if PostgreSQL is not installed. */
export const postgresTest = test.skipIf(!WITH_POSTGRES);

/** An empty cluster for one test. `flags` are those that make a control plane one of its replicas. */
export async function startPostgres() {
  const cluster = await startCluster();
  onTestFinished(() => cluster.remove());
  const secretFile = join(folder({ secret: SECRET }), "secret");
  return Object.assign(cluster, { flags: { database: cluster.url, "secret-file": secretFile } });
}
