import { strToU8, zipSync } from "fflate";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function cell(text, reference) {
  const at = reference ? ` r="${reference}"` : "";
  if (text === "") return `<c${at} s="0"/>`;
  if (text.startsWith("<")) return `<c${at}${text.slice(1)}</c>`;
  if (text.startsWith("#")) return `<c${at} t="e"><v>${text}</v></c>`;
  if (Number.isFinite(Number(text))) return `<c${at}><v>${text}</v></c>`;
  return `<c${at} t="inlineStr"><is><t>${text.replaceAll(">", "&gt;")}</t></is></c>`;
}

/** A workbook of one sheet. A cell that starts with < is the rest of its own tag; style 1 is a date. */
export function workbook(rows, extra = "", references = true) {
  const cells = (row, r) =>
    row.map((text, k) => cell(text, references && `${String.fromCharCode(65 + k)}${r + 1}`)).join("");
  const data = rows.map((row, r) => `<row${references ? ` r="${r + 1}"` : ""}>${cells(row, r)}</row>`).join("");
  return zipSync({
    "xl/workbook.xml": strToU8(
      `<workbook xmlns:r="${OFFICE}"><sheets><sheet name="Data" sheetId="1" r:id="r1"/></sheets></workbook>`,
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      `<Relationships><Relationship Id="r1" Type="${OFFICE}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    "xl/styles.xml": strToU8('<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>'),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData>${data}${extra}</sheetData></worksheet>`),
  });
}
