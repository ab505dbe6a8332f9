import { refuse } from "./advice.js";
import { checkFileSize, type Data, headOf, isGzip, startsWith } from "./decode.js";
import { gunzip } from "./gzip.js";

export const isZip = (data: Data): boolean => typeof data !== "string" && startsWith(data, [0x50, 0x4b]) && data[2] < 8;

const MAT = "it is a MATLAB .mat file; export it with writematrix([A b], 'problem.csv')";

/** Formats that are not read, by how they start, with the way out of each. A byte counts as one character. */
const UNREAD: readonly (readonly [start: RegExp, advice: string])[] = [
  [/^\xd0\xcf\cQ\xe0/, "it is an old .xls file, or has a password; save it as .xlsx or CSV"],
  [/^MATLAB (?:5\.0|7\.3) MAT/, MAT],
  [/^\x89HDF/, "it is an HDF5 or .mat file; export the matrix as CSV or .npy"],
  [/^PAR1\cU/, "it is a Parquet file; export it as CSV, with to_csv() in pandas"],
  [/^%PDF-/, "it is a PDF; copy the table into a spreadsheet, and save that as CSV"],
  [/^\xfd7zXZ/, "it is packed with xz; unpack it, or pack it with gzip"],
  [/^BZh91AY/, "it is packed with bzip2; unpack it, or pack it with gzip"],
  [/^\s*<(?:!doctype html|html|table|div|meta)\b/i, "it is HTML; paste the table into a spreadsheet, and save as CSV"],
  [/^\s*<(?:\?xml|graphml|gexf)\b/i, "it is XML; export the table, or the graph's edges, as CSV"],
  [/^\s*(?:strict\s+)?(?:di)?graph\b[^{,;\t\n]*\s*\{/i, "it is Graphviz DOT; write its edges as CSV: from,to,value"],
  [/^\s*\[\s*\{/, "it is a JSON list of records; save the table as CSV, with to_csv() in pandas"],
];

export function refuseUnreadFormat(start: string, name: string): void {
  for (const [pattern, advice] of UNREAD) if (pattern.test(start)) refuse(name, advice);
}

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
  refuseUnreadFormat(String.fromCharCode(...bytes.subarray(0, 16)), name);
  if (/\.mat(\.gz)?$/i.test(name) && headOf(bytes).includes("\0")) refuse(name, MAT);
  if (String.fromCharCode(...bytes.subarray(257, 263)) === "ustar\0" || /\.(tar(\.gz)?|tgz)$/i.test(name))
    refuse(name, "it is a .tar archive; unpack it, and give the file that holds the problem");
  return bytes;
}
