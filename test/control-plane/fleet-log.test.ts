import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { FleetLog } from "../../control-plane/decision-log/fleet-log.js";
import { createLog } from "../../platform/log.js";
import { folder } from "../support/files.js";
import { ANN_READS } from "../support/fleet.js";

const LINE = { time: 1, ...ANN_READS, decision: "allow", reason: "rule", by: [], version: 1 };
const OWNER = { rights: { isUnrestricted: true }, sees: () => true };

async function open(data = folder()) {
  const log = await FleetLog.open({ data, decisionLog: 1e6, keepFree: 1 }, createLog("silent"));
  onTestFinished(() => log.close());
  return log;
}

test("a shipment that comes again is left, with its drops, after a restart too", async () => {
  const data = folder();
  const shipment = { after: "", mark: "m1", dropped: 3, lines: gzipSync(JSON.stringify(LINE)) };
  for (let run = 0; run < 2; run++) {
    const log = await open(data);
    for (let repeat = 0; repeat < 2; repeat++) expect(await log.take("node:a", shipment)).toEqual({ mark: "m1" });
    expect(await log.read({}, OWNER)).toMatchObject({ entries: [ANN_READS], dropped: { "node:a": 3 } });
    await log.close();
  }
});

test("a node speaks only for itself, and what is not a decision counts as dropped", async () => {
  const log = await open();
  const deep = JSON.stringify({ ...LINE, data: { x: 0 } }).replace(":0}", `:${"[".repeat(9000)}${"]".repeat(9000)}}`);
  const lines = [JSON.stringify({ ...LINE, node: "node:b" }), "{", JSON.stringify({ ...LINE, time: 1e20 }), deep];
  await log.take("node:a", { mark: "m1", lines: gzipSync(lines.join("\n")) });
  expect(await log.read({}, OWNER)).toMatchObject({ entries: [{ node: "node:a" }], dropped: { "node:a": 3 } });
  for (const bad of [Buffer.from("not gzip"), gzipSync(Buffer.alloc(5e6))])
    await expect(log.take("node:a", { after: "m1", mark: "m2", lines: bad })).rejects.toThrow("malformed");
  await expect(log.read({ before: "x" }, OWNER)).rejects.toThrow("not a cursor");
});
