import { confirm, example, guessOf } from "./advice.js";
import type { Guess, ReadOptions } from "./options.js";
import { refuse, refuseAs } from "./places.js";

/** The largest file: a little under what one JavaScript string holds. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

export type Data = Uint8Array | string;

export function checkFileSize(bytes: number, name: string): void {
  if (bytes > MAX_FILE_BYTES)
    refuseAs("too-large", name, `it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, k) => bytes[k] === byte);
}

export const isGzip = (data: Data): boolean => typeof data !== "string" && startsWith(data, [0x1f, 0x8b]);

/** The first characters of a file, which are enough to tell most formats. */
export const headOf = (data: Data): string =>
  typeof data === "string" ? data.slice(0, 200) : new TextDecoder().decode(data.subarray(0, 200));

/** A byte-order mark tells the encoding. So does a zero in every other byte, which is UTF-16 in a file of figures. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, k) => byte === 0 && k % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (startsWith(bytes, [0xff, 0xfe]) || (odd > head.length / 4 && even === 0)) return "utf-16le";
  return startsWith(bytes, [0xfe, 0xff]) || (even > head.length / 4 && odd === 0) ? "utf-16be" : undefined;
}

/** Bytes that do not fit the encoding become U+FFFD. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
  return decoder.encoding === "utf-8"
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function fits(encoding: string, bytes: Uint8Array): boolean {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes) !== "";
  } catch {
    return false;
  }
}

/** Each line that is not UTF-8 is taken for Windows-1252, so that a stray byte spoils no other line. */
function decodeBytes(bytes: Uint8Array, options: ReadOptions, guesses: Guess[], firstLine: number): string {
  const encoding = evidentEncoding(bytes) ?? options.encoding ?? "utf-8";
  const text = decodeAs(encoding, bytes);
  const bad = text.indexOf("\uFFFD");
  // The text may hold that character itself. The strict decoder tells, but is several times slower.
  if (bad < 0 || fits(encoding, bytes)) return text;
  const line = firstLine + (text.slice(0, bad).match(/\r*\n|\r/g)?.length ?? 0);
  const place = `${options.name ?? "input"}, line ${line}`;
  const other = example("encoding", "windows-1251", "with the file's own, such as windows-1251 or shift_jis");
  if (options.encoding !== undefined || encoding !== "utf-8") {
    guesses.push(guessOf(options, place, `line ${line} is not ${encoding}, so some letters are lost`, other));
    return text;
  }
  let isMixed = false;
  // Windows-1252 has one character for each byte.
  const mended = decodeAs("windows-1252", bytes).replace(/[^\n\r]+/g, (western, at: number) => {
    const unicode = /[^ -~\t]/.test(western) ? decodeAs("utf-8", bytes.subarray(at, at + western.length)) : western;
    if (unicode.includes("\uFFFD")) return western;
    isMixed ||= unicode !== western;
    return unicode;
  });
  const finding = `line ${line} is not UTF-8, and was read as Windows-1252`;
  if (isMixed) guesses.push(guessOf(options, place, `${finding}, though other lines are; save it all as UTF-8`));
  else guesses.push(guessOf(options, place, finding, confirm("encoding", "windows-1252"), other));
  return mended;
}

/** A file's text, with every line ending in a line feed. `guesses` takes any doubt about its encoding. */
export function textOf(data: Data, options: ReadOptions, guesses: Guess[] = [], firstLine = 1): string {
  const { name = "input" } = options;
  checkFileSize(data.length, name);
  if (isGzip(data)) refuse(name, "it is packed with gzip; pass it through unpack() first");
  let text = (typeof data === "string" ? data : decodeBytes(data, options, guesses, firstLine)).replace(/^\uFEFF+/, "");
  if (text.includes("\0"))
    refuse(name, "it is not text in UTF-8, UTF-16 or a code page; save it as CSV, .xlsx or JSON");
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

/** A file's text, from UTF-8, UTF-16 or Windows-1252, with every line ending in a line feed. */
export const decodeText = (data: Data, name: string): string => textOf(data, { name });
