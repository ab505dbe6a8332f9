import { refuseTableOptions } from "./check-options.js";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { readJson } from "./formats/json.js";
import { readMatrixMarket } from "./formats/matrix-market.js";
import { problemInGrid } from "./grid-problem.js";
import type { Found, ReadOptions } from "./options.js";
import { readStatements } from "./statements.js";

/** What an unpacked file of any format holds. */
export async function readAnyFormat(data: Data, options: ReadOptions): Promise<Found> {
  const content = await contentOf(data, options);
  const { name = "input" } = options;
  if (content.kind === "json" || content.kind === "market") refuseTableOptions(options);
  switch (content.kind) {
    case "json":
      return readJson(content.text, options);
    case "market":
      return readMatrixMarket(content.data, options);
    case "statements":
      return readStatements(content.statements, options);
    case "grid":
      return problemInGrid(content.grid, options);
    case "delimited":
      return problemInGrid(delimitedGrid(content.text, name), options);
  }
}
