// A gzip file is one or more members, each a header, deflated data, and a trailer of checksum and size.
import { MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import { refuse, refuseAs } from "./advice.js";
import { MAX_FILE_BYTES } from "./decode.js";

/** What may follow a member: zeros, or line ends and spaces that were added. */
const PADDING = [0, 9, 10, 13, 26, 32];

/** Where members may start, and the file's end. Ten bytes of a header seldom come about by chance, but they can. */
function memberBounds(bytes: Uint8Array): number[] {
  const bounds = [0];
  for (let at = bytes.indexOf(0x1f, 1); at >= 0; at = bytes.indexOf(0x1f, at + 1)) {
    if (bytes[at + 1] !== 0x8b || bytes[at + 2] !== 8) continue;
    const [flags, effort, system] = [bytes[at + 3], bytes[at + 8], bytes[at + 9]];
    if (flags < 32 && effort <= 4 && (system < 32 || system === 255)) bounds.push(at);
  }
  return [...bounds, bytes.length];
}

/**
 * Whether only padding follows the first place where a trailer's 32-bit words stand. The file's last bytes would prove
 * nothing, as they may be those of a later member that is damaged.
 */
export function endsAtFirst(bytes: Uint8Array, words: readonly number[]): boolean {
  const trailer = words.flatMap((word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 255));
  let at = bytes.indexOf(trailer[0]);
  while (at >= 0 && !trailer.every((byte, k) => bytes[at + k] === byte)) at = bytes.indexOf(trailer[0], at + 1);
  return at >= 0 && bytes.subarray(at + trailer.length).every((byte) => PADDING.includes(byte));
}

/** The unpacked pieces of a file, up to the limit. They are only counted, unless they are to be kept. */
async function inflate(bytes: Uint8Array, bounds: number[], name: string, keep: boolean): Promise<Uint8Array[]> {
  let [chunks, size]: [Uint8Array[], number] = [[], 0];
  const add = (chunk: Uint8Array): void => {
    size += chunk.length;
    if (size > MAX_FILE_BYTES)
      refuseAs("too-large", name, `it unpacks to more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    if (keep) chunks.push(chunk);
  };
  try {
    if (bounds.length === 2 && (await gunzipNatively(bytes, add)) && endsAtFirst(bytes, [size])) return chunks;
    // Browsers refuse a second member, and Node drops it after padding. So all else takes the same code everywhere.
    [chunks, size] = [[], 0];
    (await import("./gzip-members.js")).inflateMembers(bytes, bounds, add);
    return chunks;
  } catch (cause) {
    if (cause instanceof MinmaxError) throw cause;
    return refuse(name, `its gzip data is damaged or cut short (${messageOf(cause)})`);
  }
}

/** Unpacks with the platform's own code, and says whether that found no fault. */
async function gunzipNatively(bytes: Uint8Array, add: (chunk: Uint8Array) => void): Promise<boolean> {
  const source = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream("gzip"));
  try {
    await source.pipeTo(new WritableStream({ write: add }));
    return true;
  } catch (cause) {
    if (cause instanceof MinmaxError) throw cause;
    return false;
  }
}

export async function gunzip(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  const bounds = memberBounds(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const stated = bounds.reduce((sum, end) => sum + (end > 4 ? view.getUint32(end - 4, true) : 0), 0);
  // A file that says it is too large may only be cut short. A pass that keeps nothing tells which, in little memory.
  if (stated > MAX_FILE_BYTES) await inflate(bytes, bounds, name, false);
  const chunks = await inflate(bytes, bounds, name, true);
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
