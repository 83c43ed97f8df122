import { type Client, connectivityState } from "@grpc/grpc-js";
import { dialControlPlane } from "../../proto/control-plane-channel.js";
import { endpointsOf, PATIENCE } from "../../proto/endpoints.js";
import type { Identity } from "./identity.js";

export const STALLED = `no connection within ${PATIENCE / 1000} s`;

/** A connection to each endpoint in turn, closed when the next is asked for. One that stalls comes with no client. */
export async function* roundOf(
  addresses: string,
  { ca, credentials }: Pick<Identity, "ca" | "credentials">,
  signal: AbortSignal,
  tryLast?: string,
): AsyncGenerator<{ endpoint: string; client: Client | undefined }> {
  const endpoints = (await endpointsOf(addresses)).sort((a, b) => Number(a === tryLast) - Number(b === tryLast));
  for (const endpoint of endpoints) {
    if (signal.aborted) return;
    const client = dialControlPlane(endpoint, ca, credentials);
    try {
      // The last is waited for, so that a slow line still gets through.
      const isStalled = endpoint !== endpoints.at(-1) && (await stalls(client, Date.now() + PATIENCE));
      if (!signal.aborted) yield { endpoint, client: isStalled ? undefined : client };
    } finally {
      client.close();
    }
  }
}

/** Whether the connection has neither come up nor failed by then. */
async function stalls(client: Client, deadline: number): Promise<boolean> {
  const channel = client.getChannel();
  for (;;) {
    const state = channel.getConnectivityState(true);
    if (state !== connectivityState.IDLE && state !== connectivityState.CONNECTING) return false;
    if (await new Promise((resolve) => channel.watchConnectivityState(state, deadline, resolve))) return true;
  }
}
