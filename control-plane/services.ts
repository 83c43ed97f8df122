import type { Log } from "../platform/log.js";
import { Changes } from "./changes/changes.js";
import { Ledger } from "./changes/ledger.js";
import { Fleet } from "./fleet/fleet.js";
import type { Keys, Store } from "./store/store.js";
import { ensureKeys } from "./trust/authority.js";
import { Nodes } from "./trust/nodes.js";
import { Operators } from "./trust/operators.js";

/** The parts of a control plane, on any store and with no listener. */
export interface Services {
  ledger: Ledger;
  changes: Changes;
  fleet: Fleet;
  nodes: Nodes;
  operators: Operators;
  keys: Keys;
  /** The address that goes into invitations and profiles. */
  advertised(): string;
  log: Log;
}

export async function createServices(
  store: Store,
  heartbeat: number,
  advertised: () => string,
  log: Log,
): Promise<Services> {
  const ledger = await Ledger.open(store);
  const keys = await ensureKeys(store);
  const fleet = new Fleet(ledger, heartbeat, log);
  const nodes = new Nodes(store, keys, (node) => fleet.retire(node));
  return {
    ledger,
    changes: new Changes(ledger, log),
    fleet,
    nodes,
    operators: new Operators(store),
    keys,
    advertised,
    log,
  };
}
