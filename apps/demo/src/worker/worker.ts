import { constraintName, messageOf, variableName } from "overlap-minmax";
import { type Draft, parse } from "../document/draft.js";
import { jobs } from "./jobs.js";
import { withFields } from "./read.js";

/** Puts names in the place of indices such as `lower[2]`, which are for programs. */
function withNames(message: string, draft: Draft): string {
  const { problem } = parse(draft);
  return message
    .replace(/\bA\[(\d+)\]\[(\d+)\]/g, (_, i, j) => `${constraintName(problem, +i)}, ${variableName(problem, +j)}`)
    .replace(/\bb\[(\d+)\]/g, (_, i) => `${constraintName(problem, +i)}, b`)
    .replace(/\b(cost|weights|lower|upper)\[(\d+)\]/g, (_, key, j) => `${key} of ${variableName(problem, +j)}`)
    .replace(/\b(variable|constraint)s\[(\d+)\]/g, (_, kind, k) => `the name of ${kind} ${+k + 1}`)
    .replace(/^(options\.)?order(\[\d+\])?/, "Lower these first");
}

addEventListener("message", async ({ data }: MessageEvent<{ name: keyof typeof jobs; input: unknown }>) => {
  try {
    postMessage({ value: await jobs[data.name](data.input as never) });
  } catch (error) {
    const input = data.input as Partial<Draft> & { draft?: Draft };
    const draft = input.grid ? (input as Draft) : input.draft;
    postMessage({ error: draft ? withNames(messageOf(error), draft) : withFields(messageOf(error)) });
  }
});
