import type { ColumnRole, Preview } from "overlap-minmax/formats";
import type { JSX } from "preact";
import { Table } from "../widgets/table.js";

const ROLES: Record<ColumnRole, string> = {
  variable: "the variable",
  constraint: "the constraint",
  entry: "the entry",
  b: "the demand",
  cost: "the cost",
  weights: "the weight",
  lower: "the lower bound",
  upper: "the upper bound",
  "set aside": "set aside",
};

/** The headings of a file: its header's; or, while its layout is open, the words of its first line. */
export function headingsIn({ rows }: Preview): string[] {
  const { cells = [] } = rows.find(({ role }) => role === "header") ?? rows.find(({ role }) => !role) ?? {};
  return cells.filter((cell) => /^\p{L}/u.test(cell));
}

/** The first lines of a file, under the roles that the reader gives to their columns. */
export function FirstLines({ rows, roles }: Preview): JSX.Element {
  const header = rows.find(({ role }) => role === "header");
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const titles = Array.from({ length: width }, (_, c) => {
    const title = header?.cells[c] || `column ${c + 1}`;
    return roles[c] ? `${title}: ${ROLES[roles[c]]}` : title;
  });
  const lines = rows
    .filter((row) => row !== header)
    .map(({ line, cells, role }) => [role && role !== "data" ? `${line}, ${role}` : String(line), ...cells]);
  return <Table label="First lines" head={["line", ...titles]} rows={lines} />;
}
