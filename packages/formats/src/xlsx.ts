import { describe, MinmaxError, messageOf, suggest } from "@overlap-minmax/arithmetic";
import type { ReadOptions, RowSource } from "./source.js";

/** The most that an .xlsx file may unpack to, and the most cells that its sheets may span. */
export const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
export const MAX_SHEET_CELLS = 10_000_000;

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** The reader fills in the whole rectangle up to the farthest cell, so a tiny sheet could ask for gigabytes. */
function spannedCells(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, row] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

/** Unpacks within the limits, and packs again without compression, so that no size in the archive can lie. */
async function vetted(bytes: Uint8Array, name: string): Promise<ArrayBuffer> {
  const { unzipSync, zipSync, strFromU8 } = await import("fflate");
  let size = 0;
  const files = unzipSync(bytes, {
    filter(file) {
      if (!/\.(xml|rels)$/i.test(file.name)) return false;
      size += Math.max(file.originalSize, file.size);
      if (size <= MAX_UNPACKED_BYTES) return true;
      throw new MinmaxError(
        "too-large",
        name,
        `it unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB; save the sheet as CSV`,
      );
    },
  });
  const sheets = Object.values(files)
    .map((file) => strFromU8(file))
    .filter((xml) => xml.includes("sheetData"));
  if (sheets.reduce((sum, xml) => sum + spannedCells(xml), 0) > MAX_SHEET_CELLS) {
    throw new MinmaxError(
      "too-large",
      name,
      `its sheets span more than the limit of ${MAX_SHEET_CELLS} cells; save the sheet as CSV`,
    );
  }
  return zipSync(files, { level: 0 }).slice().buffer;
}

function cellText(cell: unknown): string {
  return cell instanceof Date ? `the date ${cell.toJSON()?.slice(0, 10)}` : String(cell ?? "").trim();
}

export async function sheetRows(bytes: Uint8Array, { name = "input", sheet }: ReadOptions): Promise<RowSource> {
  let sheets: { sheet: string; data: unknown[][] }[];
  try {
    const { default: readExcelFile } = await import("read-excel-file/universal");
    sheets = await readExcelFile(await vetted(bytes, name));
  } catch (cause) {
    if (cause instanceof MinmaxError) throw cause;
    throw new MinmaxError("invalid-file", name, `it is not a readable .xlsx workbook (${messageOf(cause)})`, { cause });
  }
  const names = sheets.map((one) => one.sheet);
  const filled = sheets.filter(({ data }) => data.some((cells) => cells.some((cell) => /^[\d.]/.test(cellText(cell)))));
  if (sheet === undefined && filled.length > 1) {
    const list = filled.map((one) => describe(one.sheet)).join(", ");
    throw new MinmaxError("invalid-option", name, `several sheets hold numbers (${list}); choose one with --sheet`);
  }
  const wanted = String(sheet).toLowerCase();
  const chosen =
    sheet === undefined
      ? (filled[0] ?? sheets[0])
      : (sheets.find((one) => one.sheet.toLowerCase() === wanted) ?? sheets[Number(sheet) - 1]);
  if (!chosen)
    throw new MinmaxError("unknown-name", name, `there is no sheet ${describe(sheet)}; ${suggest(wanted, names)}`);
  return {
    format: `.xlsx, sheet ${describe(chosen.sheet)}`,
    place: (line, column) => `${name}, sheet ${describe(chosen.sheet)}, cell ${columnLetters(column)}${line}`,
    forEach(visit) {
      for (const [k, cells] of chosen.data.entries()) visit({ line: k + 1, cells: cells.map(cellText) });
    },
  };
}
