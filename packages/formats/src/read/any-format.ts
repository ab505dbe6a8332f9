import type { MinmaxError } from "@overlap-minmax/arithmetic";
import { contentOf } from "./content.js";
import type { Data } from "./decode.js";
import { delimitedGrid } from "./formats/delimited.js";
import { readJson } from "./formats/json.js";
import { readMatrixMarket } from "./formats/matrix-market.js";
import { problemInGrid } from "./grid-problem.js";
import type { Found, Guess, ReadOptions } from "./options.js";
import { lineCounter, refuse } from "./places.js";
import { readStatements } from "./statements.js";

/** A table that is drawn in box characters is read only if they happen to fit some layout. */
function problemInText(text: string, options: ReadOptions): Found {
  const { name = "input" } = options;
  try {
    return problemInGrid(delimitedGrid(text, name), options);
  } catch (error) {
    const box = /([│┃║┆]).*[│┃║┆]/.exec(text.slice(0, 1 << 12));
    if (!box || (error as MinmaxError).code === "out-of-range") throw error;
    const place = `${name}, line ${lineCounter(text)(box.index)}`;
    refuse(place, `"${box[1]}" draws a box; have the program that drew it save the table as CSV, as to_csv() does`);
  }
}

/** What an unpacked file of any format holds. `guesses` takes those about its encoding. */
export async function readAnyFormat(data: Data, options: ReadOptions, guesses: Guess[]): Promise<Found> {
  const content = await contentOf(data, options, guesses);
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
