import { MinmaxError } from "@overlap-minmax/arithmetic";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { readJson } from "./formats/json.js";
import { readMatrixMarket } from "./formats/matrix-market.js";
import { readStatements } from "./layout/statements.js";
import { readTable } from "./layout/table.js";
import type { Found, ReadOptions } from "./options.js";

/** What an unpacked file of any format holds. */
export async function readAnyFormat(data: Data, options: ReadOptions): Promise<Found> {
  const content = await contentOf(data, options);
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
