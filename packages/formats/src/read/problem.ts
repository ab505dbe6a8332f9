import { MinmaxError } from "@overlap-minmax/arithmetic";
import { assemble, checkOptions } from "./assemble.js";
import { type Content, contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./delimited.js";
import { readJson } from "./json.js";
import { readMatrixMarket } from "./matrix-market.js";
import type { Found, ReadOptions, ReadResult } from "./options.js";
import { readStatements } from "./statements.js";
import { readTable } from "./table.js";

function partsOf(content: Content, options: ReadOptions): Found {
  const { name = "input" } = options;
  if (options.edges !== undefined && (content.kind === "json" || content.kind === "market"))
    throw new MinmaxError("invalid-option", "--edges", `it names the columns of a table, and ${name} is not one`);
  switch (content.kind) {
    case "json":
      return readJson(content.text, options);
    case "market":
      return readMatrixMarket(content.data, options);
    case "statements":
      return readStatements(content.statements, options);
    case "grid":
      return readTable(content.grid, options);
    case "delimited":
      return readTable(delimitedGrid(content.text, name), options);
  }
}

/** Reads one problem from a file of any supported format. Every number in it gets a role, or the file is refused. */
export async function readProblem(data: Data, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options);
  return assemble(partsOf(await contentOf(data, options), options), options);
}
