import { MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import { checkFileSize, type Data, headOf, isGzip, MAX_FILE_BYTES, startsWith } from "./decode.js";
import { refuse } from "./places.js";

export const isZip = (data: Data): boolean => typeof data !== "string" && startsWith(data, [0x50, 0x4b]) && data[2] < 8;

const MAT = "it is a MATLAB .mat file; export it with writematrix([A b], 'problem.csv')";

/** Formats that are not read, by their first bytes, with the way out of each. */
const UNREAD: readonly (readonly [start: string, advice: string])[] = [
  ["\xd0\xcf\x11\xe0", "it is an old .xls file, or has a password; save it as .xlsx or CSV"],
  ["MATLAB 5.0 MAT", MAT],
  ["MATLAB 7.3 MAT", MAT],
  ["\x89HDF", "it is an HDF5 or .mat file; export the matrix as CSV or .npy"],
  ["PAR1\x15", "it is a Parquet file; export it as CSV, with to_csv() in pandas"],
  ["%PDF-", "it is a PDF; copy the table into a spreadsheet, and save that as CSV"],
  ["\xfd7zXZ", "it is packed with xz; unpack it, or pack it with gzip"],
  ["BZh91AY", "it is packed with bzip2; unpack it, or pack it with gzip"],
];

/** Refuses a zip archive that is no workbook, by the names of the files in it. */
export function refuseArchive(files: readonly string[], name: string): never {
  if (files.includes("content.xml") || files.includes("mimetype"))
    refuse(name, "it is an OpenDocument file (.ods); in LibreOffice, save it as .xlsx or CSV");
  if (files.some((file) => file.endsWith(".npy")))
    refuse(name, "it is a NumPy .npz archive; save A and b each with numpy.save, and give the second with --b");
  if (files.includes("xl/workbook.bin")) refuse(name, "it is a binary .xlsb workbook; save it as .xlsx or CSV");
  refuse(name, "it is a .zip archive; unpack it, and give the file that holds the problem");
}

async function gunzip(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  const tooLarge = new MinmaxError(
    "too-large",
    name,
    `it unpacks to more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
  );
  const source = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream("gzip"));
  // The last four bytes state the size. They may lie, so it is counted too.
  const stated = bytes.length > 4 ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true) : 0;
  const plausible = stated <= bytes.length * MOST_DEFLATE_RATIO;
  const reader = source.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      // A file that is cut short states nonsense, so only a long one is taken at its word.
      if (size > MAX_FILE_BYTES || (plausible && stated > MAX_FILE_BYTES && size > MAX_FILE_BYTES / 16)) throw tooLarge;
      chunks.push(next.value);
    }
  } catch (cause) {
    await reader.cancel().catch(() => {});
    if (cause === tooLarge) throw cause;
    refuse(name, `its gzip data is damaged or cut short (${messageOf(cause)})`);
  }
  const whole = new Uint8Array(size);
  for (const chunk of chunks.reverse()) {
    size -= chunk.length;
    whole.set(chunk, size);
  }
  return whole;
}

/** The most that one byte of gzip data can stand for. */
const MOST_DEFLATE_RATIO = 1032;

/** A file's content, out of gzip if it is in it. A format that is not read is refused by name. */
export async function unpack(data: Data, name = "input"): Promise<Data> {
  checkFileSize(data.length, name);
  if (typeof data === "string") return data;
  const bytes = isGzip(data) ? await gunzip(data, name) : data;
  if (isGzip(bytes)) refuse(name, "it is packed with gzip twice; unpack it once");
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const unread = UNREAD.find(([magic]) => start.startsWith(magic));
  if (unread) refuse(name, unread[1]);
  if (/\.mat(\.gz)?$/i.test(name) && headOf(bytes).includes("\0")) refuse(name, MAT);
  if (String.fromCharCode(...bytes.subarray(257, 263)) === "ustar\0" || /\.(tar(\.gz)?|tgz)$/i.test(name))
    refuse(name, "it is a .tar archive; unpack it, and give the file that holds the problem");
  return bytes;
}
