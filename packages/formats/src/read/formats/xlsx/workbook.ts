import { describe, MinmaxError, messageOf, suggest } from "@overlap-minmax/arithmetic";
import CRC32 from "crc-32";
import { unzipSync } from "fflate";
import { refuse, refuseAs, remedy } from "../../advice.js";
import type { Grid } from "../../cells/grid.js";
import { FAULT, NUMBER } from "../../cells/kinds.js";
import { refuseUnread } from "../../cells/reader.js";
import { refuseArchive } from "../../containers.js";
import { decodeText } from "../../decode.js";
import type { Reading } from "../../options.js";
import { MAX_UNPACKED_BYTES } from "./limits.js";
import { sheetGrid } from "./sheet.js";
import { isTrue, walkXml } from "./xml.js";

/** The text of a part of the archive, by its path; empty if there is none. */
type Parts = (path: string | undefined) => string;

/** The checksums of an archive's files, which fflate does not give. They are in the directory at its end, in order. */
function checksums(bytes: Uint8Array, count: number): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [entrySignature, checksumOffset] = [0x02014b50, 16];
  const found: number[] = [];
  for (let at = bytes.length - checksumOffset - 4; at >= 0 && found.length < count; at--)
    if (view.getUint32(at, true) === entrySignature) found.push(view.getInt32(at + checksumOffset, true));
  return found.reverse();
}

/** A part is unpacked when it is asked for, into no more than the size that the archive states. */
function openArchive(bytes: Uint8Array, name: string): Parts {
  const paths: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter(file) {
      paths.push(file.name);
      if (/\.(xml|rels)$/i.test(file.name)) size += Math.max(file.originalSize, file.size);
      return false;
    },
  });
  if (!paths.some((path) => /^\/?xl[/\\]workbook\d*\.xml$/i.test(path))) refuseArchive(paths, name);
  const limit = `the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB`;
  if (size > MAX_UNPACKED_BYTES) refuseAs("too-large", name, `it unpacks to more than ${limit}; save the sheet as CSV`);
  // A link to a part is a URL, which may be relative to the folder xl.
  const plain = (path: string): string =>
    new URL(path.toLowerCase(), "file:///").pathname.replace(/^\/(xl\/)?/, "").replace(/workbook\d+/, "workbook");
  const stated = checksums(bytes, paths.length);
  return (path = "") => {
    const wanted = paths.find((one) => /\.(xml|rels)$/i.test(one) && plain(one) === plain(path));
    if (!wanted) return "";
    const part = unzipSync(bytes, { filter: (file) => file.name === wanted })[wanted];
    if (CRC32.buf(part) !== stated[paths.lastIndexOf(wanted)])
      refuse(name, `it is damaged: ${wanted} does not match its checksum; save or fetch the workbook again`);
    return decodeText(part, name);
  };
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  walkXml(xml, {
    open(tag) {
      if (tag === "si") strings.push("");
    },
    text(text, tag) {
      if (tag === "t") strings[strings.length - 1] += text;
    },
  });
  return strings;
}

/** The built-in formats of dates and times: the common ones, the East Asian ones, and the Thai. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

function dateStyles(xml: string): boolean[] {
  const custom = new Map<number, boolean>();
  const dates: boolean[] = [];
  let inCellStyles = false;
  walkXml(xml, {
    open(tag, attribute) {
      const id = Number(attribute("numFmtId"));
      const code = attribute("formatCode")?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "") ?? "";
      if (tag === "numFmt") custom.set(id, /[ymdhs]/i.test(code) && !/[#?]|^0/.test(code));
      inCellStyles ||= tag === "cellXfs";
      if (tag === "xf" && inCellStyles)
        dates.push(custom.get(id) ?? DATE_FORMATS.some(([first, last]) => id >= first && id <= last));
    },
    close(tag) {
      inCellStyles &&= tag !== "cellXfs";
    },
  });
  return dates;
}

interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Undefined for a chart, which has no cells. */
  readonly read?: () => Grid;
}

function sheetsOf(part: Parts, name: string): Sheet[] {
  const links: { id?: string; kind?: string; path?: string }[] = [];
  walkXml(part("_rels/workbook.xml.rels"), {
    open: (_, attribute) =>
      void links.push({ id: attribute("Id"), kind: attribute("Type")?.split("/").pop(), path: attribute("Target") }),
  });
  const partOfKind = (kind: string): string => part(links.find((link) => link.kind === kind)?.path ?? `${kind}.xml`);
  const shared = {
    strings: sharedStrings(partOfKind("sharedStrings")),
    dates: dateStyles(partOfKind("styles")),
    from1904: false,
  };
  const sheets: Sheet[] = [];
  walkXml(part("workbook.xml"), {
    open(tag, attribute) {
      if (tag === "workbookPr") shared.from1904 = isTrue(attribute("date1904"));
      if (tag !== "sheet") return;
      const [title, id] = [attribute("name") ?? "", attribute("id")];
      const link = links.find((one) => one.id === id && one.kind === "worksheet");
      const read = link && ((): Grid => sheetGrid(part(link.path), title, shared, name));
      sheets.push({ name: title, hidden: /hidden/i.test(attribute("state") ?? ""), read });
    },
  });
  return sheets;
}

function chosenGrid(sheets: readonly Sheet[], options: Reading): Grid {
  const { name, sheet } = options;
  if (sheet !== undefined) {
    const wanted = String(sheet).toLowerCase();
    const chosen = sheets.find((one) => one.name.toLowerCase() === wanted) ?? sheets[Number(sheet) - 1];
    const names = sheets.map((one) => one.name);
    if (!chosen) refuseAs("unknown-name", name, `there is no sheet ${describe(sheet)}; ${suggest(wanted, names)}`);
    return chosen.read?.() ?? refuse(name, `the sheet ${describe(chosen.name)} is a chart, and has no cells`);
  }
  // Hidden sheets count only if no other holds numbers.
  for (const hidden of [false, true]) {
    const read = sheets.flatMap((one) =>
      one.read && one.hidden === hidden ? [{ title: one.name, grid: one.read() }] : [],
    );
    const filled = read.filter(({ grid }) => grid.find(NUMBER | FAULT));
    if (filled.length === 1) return filled[0].grid;
    const titles = filled.map(({ title }) => title);
    const finding = `several sheets hold numbers (${titles.map(describe).join(", ")}); keep one to a file`;
    if (filled.length > 1) refuseAs("invalid-option", name, finding, ...titles.map((title) => remedy("sheet", title)));
  }
  const unread = sheets.flatMap(({ read }) => read?.() ?? []).find(({ rows }) => rows > 0);
  return unread ? refuseUnread(unread, "no sheet holds numbers") : refuse(name, "no sheet holds numbers");
}

/** The sheet that was asked for, or else the one that holds numbers. */
export function workbookGrid(bytes: Uint8Array, options: Reading): Grid {
  const { name } = options;
  try {
    return chosenGrid(sheetsOf(openArchive(bytes, name), name), options);
  } catch (cause) {
    if (cause instanceof MinmaxError) throw cause;
    const reason = `it is not a readable .xlsx workbook or .zip archive (${messageOf(cause)})`;
    throw new MinmaxError("invalid-file", name, reason, { cause });
  }
}
