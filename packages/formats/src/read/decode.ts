import { confirm, example, refuse, refuseAs, warn } from "./advice.js";
import type { Reading } from "./options.js";

/** The largest file: a little under what one JavaScript string holds. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

export type Data = Uint8Array | string;

export function checkFileSize(bytes: number, name: string): void {
  if (bytes > MAX_FILE_BYTES)
    refuseAs("too-large", name, `it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

/** Whether a file starts with these bytes, which text never does. */
export const startsWith = (data: Data, prefix: number[]): boolean => prefix.every((byte, k) => data[k] === byte);

export const isGzip = (data: Data): boolean => startsWith(data, [0x1f, 0x8b]);

/** The first characters of a file, which are enough to tell most formats. */
export const headOf = (data: Data): string =>
  typeof data === "string" ? data.slice(0, 200) : new TextDecoder().decode(data.subarray(0, 200));

/** UTF-16 shows by its byte-order mark or, in a file of figures, by a zero in every other byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (startsWith(bytes, [0xff, 0xfe]) || (odd > head.length / 4 && even === 0)) return "utf-16le";
  return startsWith(bytes, [0xfe, 0xff]) || (even > head.length / 4 && odd === 0) ? "utf-16be" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: decoder.encoding === "windows-1252" });
}

/** Each run of bytes that is not UTF-8 is taken for Windows-1252, so that a stray byte spoils no other name. */
function decodeBytes(given: Uint8Array, options: Reading, firstLine: number): string {
  const isMarked = startsWith(given, [0xef, 0xbb, 0xbf]);
  const [bytes, encoding] = isMarked ? [given.subarray(3)] : [given, utf16Order(given) ?? options.encoding];
  const text = decodeAs(encoding ?? "utf-8", bytes);
  // U+FFFD stands for bytes that do not fit, or for letters that an earlier program has lost.
  const bad = text.indexOf("\uFFFD");
  if (bad < 0) return text;
  const line = `line ${firstLine + (text.slice(0, bad).match(/\r*\n|\r/g)?.length ?? 0)}`;
  const place = `${options.name}, ${line}`;
  const other = example("encoding", "windows-1251", "if it has another, such as windows-1251 or shift_jis");
  if (encoding !== undefined || new TextEncoder().encode(text).length === bytes.length) {
    warn(options, place, `${line} has lost letters, if it is ${encoding ?? "UTF-8"}`, ...(encoding ? [other] : []));
    return text;
  }
  // Windows-1252 has one character for each byte.
  const western = decodeAs("windows-1252", bytes);
  const mended = western.replace(/\P{ASCII}+/gu, (run, at: number) => {
    const unicode = decodeAs("utf-8", bytes.subarray(at, at + run.length));
    return unicode.includes("\uFFFD") ? run : unicode;
  });
  const finding = `${line} is not UTF-8, and was read as Windows-1252`;
  if (mended === western && !isMarked) warn(options, place, finding, confirm("encoding", "windows-1252"), other);
  else warn(options, place, `${finding}, though other text is UTF-8; save it all so`, ...(isMarked ? [] : [other]));
  return mended;
}

/** A file's text, with every line ending in a line feed. */
export function textOf(data: Data, options: Reading, firstLine = 1): string {
  const { name } = options;
  checkFileSize(data.length, name);
  if (isGzip(data)) refuse(name, "it is packed with gzip; pass it through unpack() first");
  let text = (typeof data === "string" ? data : decodeBytes(data, options, firstLine)).replace(/^\uFEFF+/, "");
  if (text.includes("\0"))
    refuse(name, "it is not text in UTF-8, UTF-16 or a code page; save it as CSV, .xlsx or JSON");
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

/** The same, from UTF-8, UTF-16 or Windows-1252, with no warning. */
export const decodeText = (data: Data, name: string): string => textOf(data, { name, guesses: [] });
