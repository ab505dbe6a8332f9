import { checkFileSize, type Data, headOf, isGzip, startsWith } from "./decode.js";
import { gunzip } from "./gzip.js";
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
    refuse(name, "it is a NumPy .npz archive; save A and b each with numpy.save, and give b's file as the demands");
  if (files.includes("xl/workbook.bin")) refuse(name, "it is a binary .xlsb workbook; save it as .xlsx or CSV");
  refuse(name, "it is a .zip archive; unpack it, and give the file that holds the problem");
}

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
