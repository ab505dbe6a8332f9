// A gzip file is one or more members, each a header, deflated data, and a trailer of checksum and size.
import { MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import { MAX_FILE_BYTES } from "./decode.js";
import { refuse } from "./places.js";

/** The most that one byte of gzip data can stand for. */
const MOST_DEFLATE_RATIO = 1032;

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

/** The size that a member which ends here states. It may lie, and a member that is cut short states nonsense. */
function statedSize(bytes: Uint8Array, end: number): number {
  return end > 4 ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(end - 4, true) : 0;
}

/** Gathers the unpacked bytes, up to the limit. */
class Unpacked {
  size = 0;
  private readonly chunks: Uint8Array[] = [];

  constructor(
    private readonly name: string,
    private readonly most: number,
  ) {}

  add(chunk: Uint8Array): void {
    this.size += chunk.length;
    if (this.size > this.most)
      throw new MinmaxError(
        "too-large",
        this.name,
        `it unpacks to more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
      );
    this.chunks.push(chunk);
  }

  whole(): Uint8Array {
    const whole = new Uint8Array(this.size);
    let at = 0;
    for (const chunk of this.chunks) {
      whole.set(chunk, at);
      at += chunk.length;
    }
    return whole;
  }
}

/** Unpacks one member with the platform's own code, and says whether that accounted for the whole file. */
async function gunzipNatively(bytes: Uint8Array, into: Unpacked): Promise<boolean> {
  const source = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream("gzip"));
  const reader = source.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) into.add(next.value);
    return into.size === statedSize(bytes, bytes.length);
  } catch (cause) {
    await reader.cancel().catch(() => {});
    if (cause instanceof MinmaxError) throw cause;
    return false;
  }
}

export async function gunzip(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  const bounds = memberBounds(bytes);
  const stated = bounds.reduce((sum, end) => sum + statedSize(bytes, end), 0);
  // A file that says it is too large is taken at its word, once it has shown that it is large.
  const saysTooLarge = stated > MAX_FILE_BYTES && stated <= bytes.length * MOST_DEFLATE_RATIO;
  const most = saysTooLarge ? MAX_FILE_BYTES / 16 : MAX_FILE_BYTES;
  let unpacked = new Unpacked(name, most);
  if (bounds.length === 2 && (await gunzipNatively(bytes, unpacked))) return unpacked.whole();

  // Browsers refuse a second member, and Node drops it after padding. So all else takes the same code everywhere.
  const { inflateMembers } = await import("./gzip-members.js");
  unpacked = new Unpacked(name, most);
  try {
    inflateMembers(bytes, bounds, (chunk) => unpacked.add(chunk));
  } catch (cause) {
    if (cause instanceof MinmaxError) throw cause;
    refuse(name, `its gzip data is damaged or cut short (${messageOf(cause)})`);
  }
  return unpacked.whole();
}
