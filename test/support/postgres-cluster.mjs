// Plain JavaScript, as the benchmarks use it too.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";

const DEBIAN = "/usr/lib/postgresql";

/** The folder of PostgreSQL's server programs: Debian's newest, or else the one on the PATH. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...versions.map((version) => join(DEBIAN, version, "bin")), ...process.env.PATH.split(delimiter)];
  return folders.find((folder) => ["initdb", "postgres"].every((name) => existsSync(join(folder, name))));
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid() !== 0) return {};
  const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: idOf("-u"), gid: idOf("-g") };
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A throwaway cluster on loopback, with its default durability. Call `remove` when done. */
export async function startCluster() {
  const bin = findPostgres();
  if (!bin) throw new Error("PostgreSQL's server is not installed; on Debian, install the package postgresql");
  const [data, ids] = [mkdtempSync(join(tmpdir(), "rhabac-pg-")), owner()];
  if (ids.uid) chownSync(data, ids.uid, ids.gid);
  const options = { ...ids, cwd: data };
  const layout = ["-D", data, "-U", "rhabac", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"];
  await promisify(execFile)(join(bin, "initdb"), layout, options);
  const port = await freePort();
  let [child, exited] = [];

  const cluster = {
    address: `127.0.0.1:${port}`,
    url: `postgres://rhabac@127.0.0.1:${port}/postgres`,
    data,
    get pid() {
      return child.pid;
    },
    /** Resolves once it takes connections. */
    async start() {
      const flags = ["-D", data, "-h", "127.0.0.1", "-p", String(port), "-k", "", "-c", "shared_buffers=32MB"];
      child = spawn(join(bin, "postgres"), flags, { ...options, stdio: ["ignore", "ignore", "pipe"] });
      exited = once(child, "exit");
      let log = "";
      await new Promise((resolve, reject) => {
        child.stderr.on("data", (text) => {
          log = (log + text).slice(-4000);
          if (/ready to accept (read-only )?connections/.test(log)) resolve();
        });
        exited.then(() => reject(new Error(`PostgreSQL exited:\n${log}`)), reject);
      });
    },
    /** `crash` skips the checkpoint, so that the next start has to recover. */
    async stop({ crash = false } = {}) {
      child.kill(crash ? "SIGQUIT" : "SIGINT");
      await exited;
    },
    async restart(how) {
      await cluster.stop(how);
      await cluster.start();
    },
    async query(sql, ...values) {
      const client = new pg.Client(cluster.url);
      await client.connect();
      return (await client.query(sql, values).finally(() => client.end())).rows;
    },
    async remove() {
      await cluster.stop({ crash: true });
      rmSync(data, { recursive: true, force: true });
    },
  };
  await cluster.start();
  return cluster;
}
