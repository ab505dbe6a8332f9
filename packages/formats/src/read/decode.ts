import { MinmaxError } from "@overlap-minmax/arithmetic";

/** The largest file: a little under what one JavaScript string holds. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

export type Data = Uint8Array | string;

export function checkFileSize(bytes: number, name: string): void {
  if (bytes > MAX_FILE_BYTES)
    throw new MinmaxError("too-large", name, `it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, k) => bytes[k] === byte);
}

export const isGzip = (data: Data): boolean => typeof data !== "string" && startsWith(data, [0x1f, 0x8b]);

/** The first characters of a file, which are enough to tell most formats. */
export const headOf = (data: Data): string =>
  typeof data === "string" ? data.slice(0, 200) : new TextDecoder().decode(data.subarray(0, 200));

/** UTF-16 shows by its byte-order mark or, in a file of figures, by a zero in every other byte. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) === 0) return "utf-16le";
  return zeros(0) > head.length / 4 && zeros(1) === 0 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  // The strict decoder is several times slower, so it is asked only about text that may be damaged.
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node decode this label as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** A file's text, from UTF-8, UTF-16 or Windows-1252, with every line ending in a line feed. */
export function decodeText(data: Data, name: string): string {
  checkFileSize(data.length, name);
  if (isGzip(data))
    throw new MinmaxError("invalid-file", name, "it is packed with gzip; pass it through unpack() first");
  let text = (typeof data === "string" ? data : decodeBytes(data)).replace(/^\uFEFF+/, "");
  if (text.includes("\0")) {
    throw new MinmaxError(
      "invalid-file",
      name,
      "it is not text in UTF-8, UTF-16 or Windows-1252; save it as CSV, .xlsx or JSON",
    );
  }
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}
