// The bytes of a segment. Each frame is a checksum, two lengths, a head in JSON, and gzipped lines.
import { promisify } from "node:util";
import { crc32, gunzip, gzip } from "node:zlib";

export interface Frame<Note> {
  /** The position of its first line in the journal. */
  first: number;
  count: number;
  note: Note;
  packed: Uint8Array;
}

const PREFIX = 12;
/** Well above what an agent puts in one frame. It stops a small message from unpacking into a huge one. */
const MOST_UNPACKED = 1024 * 1024;

export function pack(lines: readonly string[]): Promise<Uint8Array> {
  // The usual level takes three times as long, to save an eighth.
  return promisify(gzip)(lines.join("\n"), { level: 3 });
}

export async function unpack(packed: Uint8Array): Promise<string[]> {
  if (packed.length === 0) return [];
  const text = (await promisify(gunzip)(packed, { maxOutputLength: MOST_UNPACKED })).toString();
  return text === "" ? [] : text.split("\n");
}

export function encodeFrame<Note>({ packed, ...rest }: Frame<Note>): Buffer {
  const head = Buffer.from(JSON.stringify(rest));
  const bytes = Buffer.concat([Buffer.alloc(PREFIX), head, packed]);
  bytes.writeUInt32BE(head.length, 4);
  bytes.writeUInt32BE(packed.length, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4)), 0);
  return bytes;
}

/** The frames before the first that is torn or damaged, and how many bytes they take. */
export function decodeFrames<Note>(bytes: Buffer): { frames: Frame<Note>[]; length: number } {
  const frames: Frame<Note>[] = [];
  let length = 0;
  while (length + PREFIX < bytes.length) {
    const body = length + PREFIX + bytes.readUInt32BE(length + 4);
    const end = body + bytes.readUInt32BE(length + 8);
    if (end > bytes.length || crc32(bytes.subarray(length + 4, end)) !== bytes.readUInt32BE(length)) break;
    frames.push({ ...JSON.parse(bytes.toString("utf8", length + PREFIX, body)), packed: bytes.subarray(body, end) });
    length = end;
  }
  return { frames, length };
}
