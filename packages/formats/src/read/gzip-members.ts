// Unpacks the members of a gzip file one by one, and checks each against its trailer (RFC 1952).
import CRC32 from "crc-32";
import { Inflate } from "fflate";
import { endsAtFirst } from "./gzip.js";

const [HAS_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];
/** Input is inflated a piece at a time, so that a limit on the output takes effect early. */
const PIECE = 1 << 14;
/** The first bytes of an empty block of deflated data, with the fixed codes or stored. */
const EMPTY = /^[23],0,|^[01],0,0,255,255$/;

function headerEnd(bytes: Uint8Array, start: number): number {
  const flags = bytes[start + 3];
  let at = start + 10;
  if (flags & HAS_EXTRA) at += 2 + bytes[at] + 256 * bytes[at + 1];
  for (const text of [HAS_NAME, HAS_COMMENT]) if (flags & text) at = bytes.indexOf(0, at) + 1 || bytes.length;
  return flags & HAS_CHECKSUM ? at + 2 : at;
}

/** `bounds` are the places at which a member may start or end. One that lies within a member is passed over. */
export function inflateMembers(bytes: Uint8Array, bounds: readonly number[], emit: (chunk: Uint8Array) => void): void {
  for (let k = 0; k < bounds.length - 1; ) {
    let [checksum, size] = [0, 0];
    const inflate = new Inflate((chunk) => {
      checksum = CRC32.buf(chunk, checksum);
      size += chunk.length;
      emit(chunk);
    });
    const start = headerEnd(bytes, bounds[k]);
    let at = start;
    do {
      const [before, end] = [size, bounds[++k]];
      for (; at < end; at = Math.min(end, at + PIECE)) inflate.push(bytes.subarray(at, Math.min(end, at + PIECE)));
      if (endsAtFirst(bytes.subarray(start, end), [checksum, size])) break;
      if (end === bytes.length || size === before) throw new Error("a checksum is wrong or missing");
    } while (k < bounds.length - 1);
    // Zeros in place of lost data pass for the trailer of an empty member, so one that gave nothing must start as such.
    if (size === 0 && !EMPTY.test(bytes.subarray(start, start + 5).join())) throw new Error("a member has no data");
  }
}
