import { describe, MinmaxError, messageOf, suggest } from "@overlap-minmax/arithmetic";
import { unzipSync } from "fflate";
import type { Grid } from "../../cells/grid.js";
import { FAULT, NUMBER } from "../../cells/kinds.js";
import { refuseArchive } from "../../containers.js";
import { decodeText } from "../../decode.js";
import type { ReadOptions } from "../../options.js";
import { refuse } from "../../places.js";
import { MAX_UNPACKED_BYTES } from "./limits.js";
import { type Shared, sheetGrid } from "./sheet.js";
import { walkXml } from "./xml.js";

/** The text of a part of the archive, by its path; empty if there is none. */
type Parts = (path: string | undefined) => string;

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
  if (size > MAX_UNPACKED_BYTES)
    throw new MinmaxError(
      "too-large",
      name,
      `it unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB; save the sheet as CSV`,
    );
  const plain = (path: string): string =>
    path
      .toLowerCase()
      .replaceAll("\\", "/")
      .replace(/^\/?(xl\/)?/, "")
      .replace(/workbook\d+/, "workbook");
  return (path = "") => {
    const wanted = paths.find((one) => /\.(xml|rels)$/i.test(one) && plain(one) === plain(path));
    return wanted ? decodeText(unzipSync(bytes, { filter: (file) => file.name === wanted })[wanted], name) : "";
  };
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let [inText, inReading] = [false, false];
  walkXml(xml, {
    open(tag) {
      if (tag === "si") strings.push("");
      inReading ||= tag === "rPh";
      inText = tag === "t" && !inReading;
    },
    text(text) {
      if (inText) strings[strings.length - 1] += text;
    },
    close(tag) {
      inText = false;
      inReading &&= tag !== "rPh";
    },
  });
  return strings;
}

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
        dates.push(custom.get(id) ?? ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)));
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
  const shared: Shared = {
    strings: sharedStrings(partOfKind("sharedStrings")),
    dates: dateStyles(partOfKind("styles")),
  };
  const sheets: Sheet[] = [];
  walkXml(part("workbook.xml"), {
    open(tag, attribute) {
      if (tag !== "sheet") return;
      const [title, id] = [attribute("name") ?? "", attribute("id")];
      const link = links.find((one) => one.id === id && one.kind === "worksheet");
      const read = link && ((): Grid => sheetGrid(part(link.path), title, shared, name));
      sheets.push({ name: title, hidden: /hidden/i.test(attribute("state") ?? ""), read });
    },
  });
  return sheets;
}

function holdsData(grid: Grid): boolean {
  for (let r = 0; r < grid.rows; r++) if (grid.holds(r, NUMBER | FAULT)) return true;
  return false;
}

function chosenGrid(sheets: readonly Sheet[], { name = "input", sheet }: ReadOptions): Grid {
  if (sheet !== undefined) {
    const wanted = String(sheet).toLowerCase();
    const chosen = sheets.find((one) => one.name.toLowerCase() === wanted) ?? sheets[Number(sheet) - 1];
    const names = sheets.map((one) => one.name);
    if (!chosen)
      throw new MinmaxError("unknown-name", name, `there is no sheet ${describe(sheet)}; ${suggest(wanted, names)}`);
    return chosen.read?.() ?? refuse(name, `the sheet ${describe(chosen.name)} is a chart, and has no cells`);
  }
  // Hidden sheets count only if no other holds numbers.
  for (const hidden of [false, true]) {
    const read = sheets.flatMap((one) =>
      one.read && one.hidden === hidden ? [{ title: one.name, grid: one.read() }] : [],
    );
    const filled = read.filter(({ grid }) => holdsData(grid));
    if (filled.length === 1) return filled[0].grid;
    const list = filled.map(({ title }) => describe(title)).join(", ");
    if (filled.length > 1)
      throw new MinmaxError("invalid-option", name, `several sheets hold numbers (${list}); choose one with --sheet`);
  }
  return refuse(name, "no sheet holds numbers; expected one row for each constraint");
}

/** The sheet that was asked for, or else the one that holds numbers. */
export function workbookGrid(bytes: Uint8Array, options: ReadOptions): Grid {
  const { name = "input" } = options;
  try {
    return chosenGrid(sheetsOf(openArchive(bytes, name), name), options);
  } catch (cause) {
    if (cause instanceof MinmaxError) throw cause;
    throw new MinmaxError(
      "invalid-file",
      name,
      `it is not a readable .xlsx workbook or .zip archive (${messageOf(cause)})`,
      { cause },
    );
  }
}
