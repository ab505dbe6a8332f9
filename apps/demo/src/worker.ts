import { messageOf } from "overlap-minmax";
import { jobs } from "./jobs.js";

addEventListener("message", async ({ data }: MessageEvent<{ name: keyof typeof jobs; input: never }>) => {
  try {
    postMessage({ value: await jobs[data.name](data.input) });
  } catch (error) {
    postMessage({ error: messageOf(error) });
  }
});
