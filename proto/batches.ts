import protobuf from "protobufjs/minimal.js";
import { checkBatchSize } from "../engine/decision/request.js";
import { LIMITS } from "../engine/limits.js";
import { decodeOrRefuse } from "./requests.js";

/**
 * A `CheckManyRequest`, `CheckStreamRequest` or `ExplainRequest` whose requests are still encoded, so that one
 * that is too large or cannot be decoded fails alone.
 */
export interface Batch {
  requests: Uint8Array[];
  ids: number[];
}

// Field number times 8, plus the wire type.
const REQUEST = 10;
const ID = 16;
const PACKED_IDS = 18;

export function encodeBatch({ requests, ids }: Batch): Uint8Array {
  const writer = protobuf.Writer.create();
  for (const request of requests) writer.uint32(REQUEST).bytes(request);
  for (const id of ids) writer.uint32(ID).uint32(id);
  return writer.finish();
}

export function decodeBatch(bytes: Uint8Array): Batch {
  const batch = decodeOrRefuse({ decode: split }, bytes);
  checkBatchSize(Math.max(batch.requests.length, batch.ids.length));
  return batch;
}

function split(bytes: Uint8Array): Batch {
  const batch: Batch = { requests: [], ids: [] };
  const reader = protobuf.Reader.create(bytes);
  while (reader.pos < reader.len && batch.requests.length <= LIMITS.batch) {
    const tag = reader.uint32();
    if (tag === REQUEST) batch.requests.push(reader.bytes());
    else if (tag === ID) batch.ids.push(reader.uint32());
    else if (tag !== PACKED_IDS) reader.skipType(tag & 7);
    else for (const end = reader.uint32() + reader.pos; reader.pos < end; ) batch.ids.push(reader.uint32());
  }
  return batch;
}
