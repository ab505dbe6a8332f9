import { describe, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import { checkDimension, DOMAINS, type Domain, type VariableList } from "@overlap-minmax/problem";
import { CellReader, GrowingList } from "./cells.js";
import { detectLayout, type Layout, listLabel } from "./layout.js";
import {
  checkDemandCount,
  dropTrailingBlanks,
  type ReadOptions,
  type ReadResult,
  type Row,
  type RowSource,
  rethrowAt,
} from "./source.js";

/** The layout is read off this many rows. */
const SAMPLE_ROWS = 40;

/** Undoes the apostrophe with which a name is kept from being a spreadsheet formula. */
const unguard = (name: string): string => name.replace(/^'(?=[=+\-@])/, "");

class TableReader {
  private readonly cells: CellReader;
  private readonly values = new GrowingList();
  private readonly demands = new GrowingList();
  private readonly constraints = new Set<string>();
  private readonly variables = new Set<string>();
  private readonly lists: Partial<Record<VariableList, Numeric[]>> = {};
  private rows = 0;

  constructor(
    private readonly source: RowSource,
    private readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    this.cells = new CellReader(options.keepDigits ?? true);
    const { header } = layout;
    if (header) for (const column of layout.variableColumns) this.addName(this.variables, header, column);
  }

  add(row: Row): void {
    const { nameColumn, demandColumn, variableColumns, width } = this.layout;
    const label = nameColumn === undefined ? undefined : listLabel(row.cells[nameColumn] ?? "");
    const outside = row.cells.findIndex((cell) => cell !== "");
    if (
      row.cells.length > width ||
      outside < Math.min(nameColumn ?? width, demandColumn ?? width, variableColumns[0])
    ) {
      const reason = `the row has ${row.cells.length} cells, and this one lies outside the table of ${width} columns above it`;
      throw new MinmaxError(
        "invalid-shape",
        this.source.place(row.line, row.cells.length > width ? width : outside),
        reason,
      );
    }
    if (label) {
      this.addList(label, row);
      return;
    }
    checkDimension(++this.rows, this.options.name ?? "input");
    if (nameColumn !== undefined) {
      if (/^(totals?|sum)$/i.test(row.cells[nameColumn]))
        this.fail(row, nameColumn, "this looks like a row of totals; remove it, or rename it if it is a constraint");
      this.addName(this.constraints, row, nameColumn);
    }
    for (const column of variableColumns) this.values.push(this.number(row, column, DOMAINS.A));
    if (demandColumn !== undefined) this.demands.push(this.number(row, demandColumn, DOMAINS.b));
  }

  finish(): ReadResult {
    const { name = "input", b } = this.options;
    const { header, demandColumn, nameColumn, variableColumns } = this.layout;
    this.cells.finish(name);
    if (this.rows === 0) throw new MinmaxError("invalid-file", name, "it holds no constraint");
    const heading = demandColumn === undefined ? undefined : header?.cells[demandColumn];
    const facts = [
      this.source.format,
      demandColumn === undefined
        ? "b given apart"
        : `b from column ${demandColumn + 1} (${heading ? describe(heading) : "the last"})`,
      ...(header ? ["variable names from the header"] : []),
      ...(nameColumn === undefined ? [] : [`constraint names from column ${nameColumn + 1}`]),
      ...Object.keys(this.lists).map((label) => `a row of ${label}`),
    ];
    const problem = {
      A: { rows: this.rows, columns: variableColumns.length, values: this.values.finish() },
      b: typeof b === "object" ? checkDemandCount(b, this.rows, name) : this.demands.finish(),
      ...(header && { variables: [...this.variables] }),
      ...(nameColumn !== undefined && { constraints: [...this.constraints] }),
      ...this.lists,
    };
    return { problem, description: facts.join(", ") };
  }

  private addList(label: VariableList, row: Row): void {
    const { nameColumn = 0, demandColumn, variableColumns } = this.layout;
    if (this.lists[label]) this.fail(row, nameColumn, `there is already a row of ${label}`);
    if (demandColumn !== undefined && row.cells[demandColumn]) {
      this.fail(
        row,
        demandColumn,
        `a row of ${label} has no demand; leave this cell empty, or rename the row if it is a constraint`,
      );
    }
    this.lists[label] = variableColumns.map((column) => this.number(row, column, DOMAINS[label]));
  }

  private addName(names: Set<string>, row: Row, column: number): void {
    const name = unguard(row.cells[column] ?? "");
    if (name === "") this.fail(row, column, "expected a name, but the cell is empty");
    if (names.size === names.add(name).size) this.fail(row, column, `the name ${describe(name)} is used twice`);
  }

  private number(row: Row, column: number, domain: Domain): Numeric {
    try {
      return this.cells.read(row.cells[column] ?? "", domain);
    } catch (error) {
      return rethrowAt(error, this.source.place(row.line, column));
    }
  }

  private fail(row: Row, column: number, reason: string): never {
    throw new MinmaxError("invalid-file", this.source.place(row.line, column), reason);
  }
}

/** Reads a problem from a table of any format, one row at a time. */
export function readTable(source: RowSource, options: ReadOptions): ReadResult {
  const sample: Row[] = [];
  let reader: TableReader | undefined;
  const start = (): TableReader => {
    const layout = detectLayout(sample, source, options);
    const started = new TableReader(source, layout, options);
    for (const row of sample.slice(layout.firstData)) started.add(row);
    return started;
  };
  source.forEach((row) => {
    dropTrailingBlanks(row);
    if (row.cells.length === 0) return;
    if (reader) reader.add(row);
    else if (sample.push(row) === SAMPLE_ROWS) reader = start();
  });
  return (reader ?? start()).finish();
}
