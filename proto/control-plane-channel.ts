import { Client, credentials } from "@grpc/grpc-js";

/** The name in its certificate. The pinned CA signs it for nobody else, so its address is free to change. */
export const CONTROL_PLANE_NAME = "control-plane.rhabac.invalid";

/** A push of several hundred thousand items fits. */
export const CONTROL_PLANE_MESSAGE_BYTES = 64 * 1024 * 1024;

/** A connection of its own to a control plane, trusting only its CA. */
export function dialControlPlane(address: string, ca: string, identity?: { key: string; certificate: string }): Client {
  const [key, certificate] = identity ? [Buffer.from(identity.key), Buffer.from(identity.certificate)] : [];
  return new Client(address, credentials.createSsl(Buffer.from(ca), key, certificate), {
    "grpc.ssl_target_name_override": CONTROL_PLANE_NAME,
    "grpc.default_authority": CONTROL_PLANE_NAME,
    "grpc.use_local_subchannel_pool": 1,
    "grpc.enable_http_proxy": 0,
    "grpc.enable_retries": 0,
    "grpc.enable_channelz": 0,
    "grpc.max_receive_message_length": CONTROL_PLANE_MESSAGE_BYTES,
  });
}
