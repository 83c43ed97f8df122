import { type AgentOptions, startAgent } from "../../agent/agent.js";
import { FleetPolicy } from "../../agent/fleet-policy.js";
import { AdminClient } from "../../client/admin.js";
import { startControlPlane } from "../../control-plane/control-plane.js";
import type { Log } from "../../platform/log.js";
import type { PolicyFiles } from "../../platform/policy-files/policy-files.js";
import { logRefusal } from "../../platform/policy-files/policy-log.js";
import { PolicyWatcher } from "../../platform/policy-files/policy-watcher.js";
import type { TcpAddress } from "../../proto/address.js";
import { DEFAULT_HEARTBEAT } from "../../proto/fleet.js";
import { tryChange } from "./change.js";
import { readProfile } from "./operator.js";
import { locateProblems, pushOf } from "./push-files.js";

const NODE = "node:dev";

/** A real control plane and a real agent in one process, sharing one data folder. */
export async function startDevFleet(path: string, options: AgentOptions & { listen: TcpAddress }, log: Log) {
  const { data, listen } = options;
  const watcher = new PolicyWatcher(path, log);
  const first = watcher.read();
  pushOf(first);
  const controlPlane = await startControlPlane(
    { data, listen, advertise: undefined, http: undefined, heartbeat: DEFAULT_HEARTBEAT },
    log,
  );
  const admin = new AdminClient(readProfile(controlPlane.profile));
  const stopControlPlane = async () => {
    watcher.stop();
    admin.close();
    await controlPlane.stop();
  };
  const push = async (files: PolicyFiles) => {
    // Saving the file is the confirmation.
    const response = await tryChange(admin, { push: pushOf(files), confirm: true, message: `rhabac dev ${path}` });
    if (response.problems.length > 0) throw locateProblems(files, response.problems);
    return Number(response.version);
  };
  try {
    const version = await push(first);
    const { token } = await admin.call("InviteAgent", { node: NODE });
    const source = await FleetPolicy.open({ data, join: token, rtc: true }, log);
    const agent = await startAgent(source, options, log);
    // After a restart the agent serves its old replica at once, and the files may have changed meanwhile.
    await source.reach(version);
    const refuse = (error: unknown) => logRefusal(log, source.policy?.version, error);
    watcher.start((files) => {
      push(files)
        .then((pushed) => source.reach(pushed))
        .then(() => log.info({ version: source.policy?.version }, "policy reloaded"), refuse);
    }, refuse);
    const stop = async () => {
      const drained = await agent.stop();
      await stopControlPlane();
      return drained;
    };
    return {
      grpc: agent.grpc.join(),
      http: agent.http,
      listen: controlPlane.listen,
      profile: controlPlane.profile,
      version,
      stop,
    };
  } catch (error) {
    await stopControlPlane();
    throw error;
  }
}
