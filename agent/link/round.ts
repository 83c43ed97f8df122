import { setTimeout } from "node:timers/promises";
import { type Client, connectivityState } from "@grpc/grpc-js";
import { dialControlPlane, HANDSHAKE_LIMIT } from "../../proto/control-plane-channel.js";
import { endpointsOf, PATIENCE } from "../../proto/endpoints.js";
import type { Identity } from "./identity.js";

export interface RoundOptions {
  signal: AbortSignal;
  /** The rounds that have failed before this one. */
  failures: number;
  tryLast?: string | undefined;
}

interface Connection {
  endpoint: string;
  client: Client;
}

/** Asking again adds to the work of a replica that is only busy, so each failed round doubles a wait, twice at most. */
export function patienceAfter(failures: number, first: number): number {
  return first * 2 ** Math.min(failures, 2);
}

/**
 * A connection to each endpoint in turn, closed when the next is asked for. One that is slow to come up is not given
 * up: the next is dialled beside it, and whichever is first to come up or fail has its turn.
 */
export async function* roundOf(
  addresses: string,
  { ca, credentials }: Pick<Identity, "ca" | "credentials">,
  { signal, failures, tryLast }: RoundOptions,
): AsyncGenerator<Connection> {
  const left = (await endpointsOf(addresses)).sort((a, b) => Number(a === tryLast) - Number(b === tryLast));
  const open = new Set<Connection>();
  const close = (connection: Connection) => {
    connection.client.close();
    open.delete(connection);
  };
  try {
    while (!signal.aborted && left.length + open.size > 0) {
      const endpoint = left.shift();
      if (endpoint) open.add({ endpoint, client: dialControlPlane(endpoint, ca, credentials) });
      const next = await nextOf([...open], left.length > 0 ? patienceAfter(failures, PATIENCE) : undefined);
      if (!next || signal.aborted) continue;
      // A link may last for months.
      for (const other of stateOf(next) === connectivityState.READY ? open : []) {
        if (other === next) continue;
        left.push(other.endpoint);
        close(other);
      }
      yield next;
      close(next);
    }
  } finally {
    open.forEach(close);
  }
}

/** The first to come up or fail. With no `patience` there is nothing else to dial, and one is given in any case. */
async function nextOf(open: Connection[], patience: number | undefined): Promise<Connection | undefined> {
  if (patience === undefined && open.length === 1) return open[0];
  const late = patience === undefined ? open[0] : undefined;
  return Promise.race([...open.map(settled), setTimeout(patience ?? HANDSHAKE_LIMIT, late)]);
}

async function settled(connection: Connection): Promise<Connection> {
  const channel = connection.client.getChannel();
  for (;;) {
    const state = stateOf(connection);
    if (state !== connectivityState.IDLE && state !== connectivityState.CONNECTING) return connection;
    await new Promise((resolve) => channel.watchConnectivityState(state, Number.POSITIVE_INFINITY, resolve));
  }
}

function stateOf({ client }: Connection): connectivityState {
  return client.getChannel().getConnectivityState(true);
}
