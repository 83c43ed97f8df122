import { rhabac } from "./generated/messages.js";

const { v1 } = rhabac;

export const AUTHORIZER_NAME = "rhabac.v1.Authorizer";

interface Codec<Given, Read> {
  encode(message: Given): { finish(): Uint8Array };
  decode(bytes: Uint8Array): Read;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Requests stay bytes until the handler, where one that cannot be decoded is a bad argument, not an internal error. */
function method<Given, Read>(name: string, response: Codec<Given, Read>, streams = false) {
  return {
    path: `/${AUTHORIZER_NAME}/${name}`,
    requestStream: streams,
    responseStream: streams,
    requestSerialize: asBuffer,
    requestDeserialize: (bytes: Buffer): Uint8Array => bytes,
    responseSerialize: (message: Given) => asBuffer(response.encode(message).finish()),
    responseDeserialize: (bytes: Buffer) => response.decode(bytes),
  };
}

/** The service definition, for the agent's server and the client alike. */
export const AUTHORIZER = {
  Check: method("Check", v1.CheckResponse),
  CheckMany: method("CheckMany", v1.CheckManyResponse),
  CheckStream: method("CheckStream", v1.CheckStreamResponse, true),
  Explain: method("Explain", v1.ExplainResponse),
  SetFacts: method("SetFacts", v1.SetFactsResponse),
  ListFacts: method("ListFacts", v1.ListFactsResponse),
};
