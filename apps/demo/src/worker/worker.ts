import { type Draft, parse } from "../document/draft.js";
import { failureOf } from "./failure.js";
import { jobs } from "./jobs.js";

addEventListener("message", async ({ data }: MessageEvent<{ name: keyof typeof jobs; input: unknown }>) => {
  try {
    postMessage({ value: await jobs[data.name](data.input as never) });
  } catch (error) {
    const input = data.input as Partial<Draft> & { draft?: Draft };
    const draft = input.grid ? (input as Draft) : input.draft;
    postMessage(failureOf(error, draft && parse(draft).problem));
  }
});
