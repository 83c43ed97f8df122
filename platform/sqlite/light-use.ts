import { setFlagsFromString } from "node:v8";

/**
 * For a process whose checks never wait for SQLite. Optimizing that WebAssembly takes V8 a second of CPU and leaves
 * 40 MB resident, to speed up what is seldom run. It has no effect once SQLite is loaded.
 */
export function leaveSqliteUnoptimized(): void {
  setFlagsFromString("--no-wasm-dynamic-tiering");
  setFlagsFromString("--no-wasm-tier-up");
}
