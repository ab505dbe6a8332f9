import { constraintName, MinmaxError, messageOf, variableName } from "overlap-minmax";
import { type Draft, parse } from "../document/draft.js";
import { jobs } from "./jobs.js";

/** The place of a fault by the names on the page, since indices such as `lower[2]` are for programs. */
function placeIn(draft: Draft, { location: { key, row, column, option }, place }: MinmaxError): string {
  const { problem } = parse(draft);
  if (option === "order") return "Lower these first";
  if (key === "variables" && column !== undefined) return `the name of variable ${column + 1}`;
  if (key === "constraints" && row !== undefined) return `the name of constraint ${row + 1}`;
  const variable = column === undefined ? undefined : variableName(problem, column);
  if (key !== undefined && row !== undefined) return `${constraintName(problem, row)}, ${variable ?? key}`;
  return key !== undefined && variable !== undefined ? `${key} of ${variable}` : place;
}

addEventListener("message", async ({ data }: MessageEvent<{ name: keyof typeof jobs; input: unknown }>) => {
  try {
    postMessage({ value: await jobs[data.name](data.input as never) });
  } catch (error) {
    const input = data.input as Partial<Draft> & { draft?: Draft };
    const draft = input.grid ? (input as Draft) : input.draft;
    const named = draft && error instanceof MinmaxError ? error.at(placeIn(draft, error)) : error;
    postMessage({ error: messageOf(named) });
  }
});
