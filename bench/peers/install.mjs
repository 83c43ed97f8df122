import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { progress } from "../measure.mjs";

const BENCH = new URL("..", import.meta.url);

function manifestOf(folder) {
  const file = new URL(`${folder}/package.json`, BENCH);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
}

/** The peers have their own manifest, so that neither the package nor its tests install them. */
export function installPeers() {
  const wanted = Object.entries(manifestOf(".").dependencies);
  if (wanted.every(([name, version]) => manifestOf(`node_modules/${name}`).version === version)) return;
  progress("installing the peers");
  // `npm ci` would refuse the lock file, which pins only the Linux x64 build of Cerbos.
  execSync("npm install --no-save --ignore-scripts --no-audit --no-fund", { cwd: BENCH, stdio: ["ignore", 2, 2] });
}
