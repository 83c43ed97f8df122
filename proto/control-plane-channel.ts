import { type ChannelCredentials, Client, credentials } from "@grpc/grpc-js";

/** The name in its certificate. The pinned CA signs it for nobody else, so its address is free to change. */
export const CONTROL_PLANE_NAME = "control-plane.rhabac.invalid";

/** A push of several hundred thousand items fits. */
export const CONTROL_PLANE_MESSAGE_BYTES = 64 * 1024 * 1024;

export const HANDSHAKE_LIMIT = 15_000;

type NodeKey = Readonly<{ key: string; certificate: string }>;

/** Parsing a key and two certificates costs more than the rest of a try that fails. */
const parsed = new WeakMap<NodeKey, { ca: string; secured: ChannelCredentials }>();

/** A connection of its own to a control plane, trusting only its CA. */
export function dialControlPlane(address: string, ca: string, identity?: NodeKey): Client {
  return new Client(address, credentialsOf(ca, identity), {
    "grpc.ssl_target_name_override": CONTROL_PLANE_NAME,
    "grpc.default_authority": CONTROL_PLANE_NAME,
    "grpc.use_local_subchannel_pool": 1,
    "grpc.enable_http_proxy": 0,
    "grpc.enable_retries": 0,
    "grpc.enable_channelz": 0,
    "grpc.max_receive_message_length": CONTROL_PLANE_MESSAGE_BYTES,
  });
}

function credentialsOf(ca: string, identity: NodeKey | undefined): ChannelCredentials {
  const known = identity && parsed.get(identity);
  if (known?.ca === ca) return known.secured;
  const [key, certificate] = identity ? [Buffer.from(identity.key), Buffer.from(identity.certificate)] : [];
  const secured = credentials.createSsl(Buffer.from(ca), key, certificate);
  limitHandshake(secured);
  if (identity) parsed.set(identity, { ca, secured });
  return secured;
}

/** The library waits for ever on a peer that accepts TCP and never answers, even once its client is closed. */
function limitHandshake(secured: ChannelCredentials): void {
  const createConnector = secured._createSecureConnector.bind(secured);
  secured._createSecureConnector = (...args) => {
    const connector = createConnector(...args);
    const connect = connector.connect.bind(connector);
    connector.connect = (socket) => {
      const timer = setTimeout(() => socket.destroy(new Error("the TLS handshake timed out")), HANDSHAKE_LIMIT).unref();
      return connect(socket).finally(() => clearTimeout(timer));
    };
    return connector;
  };
}
