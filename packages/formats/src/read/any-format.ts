import type { MinmaxError } from "@overlap-minmax/arithmetic";
import { refuse } from "./advice.js";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { readJson } from "./formats/json.js";
import { readMatrixMarket } from "./formats/matrix-market.js";
import { problemInGrid } from "./grid-problem.js";
import type { Found, Reading } from "./options.js";
import { lineCounter } from "./places.js";
import { readStatements } from "./statements.js";

/** A table that is drawn in box characters is read only if they happen to fit some layout. */
function problemInText(text: string, options: Reading): Found {
  try {
    return problemInGrid(delimitedGrid(text, options.name), options);
  } catch (error) {
    const box = /([│┃║┆]).*[│┃║┆]/.exec(text.slice(0, 1 << 12));
    if (!box || (error as MinmaxError).code === "out-of-range") throw error;
    const place = `${options.name}, line ${lineCounter(text)(box.index)}`;
    refuse(place, `"${box[1]}" draws a box; have the program that drew it save the table as CSV, as to_csv() does`);
  }
}

/** What an unpacked file of any format holds. */
export async function readAnyFormat(data: Data, options: Reading): Promise<Found> {
  const content = await contentOf(data, options);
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
      return problemInText(content.text, options);
  }
}
