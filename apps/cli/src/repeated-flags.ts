import type { Command } from "commander";
import { tell } from "./terminal.js";

/** Warns when a flag that takes one value is given two different ones. Commander keeps the last in silence. */
export function warnOfRepeats(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    let earlier: { text: string; value: unknown } | undefined;
    // Commander's own listener came first, so it has parsed the value by now.
    command.on(`option:${option.name()}`, (text: string) => {
      const value: unknown = command.getOptionValue(option.attributeName());
      const isCollected = typeof value === "object";
      if (earlier && earlier.value !== value && !isCollected)
        tell("warning", `${option.long} takes one value, so ${text} is used, and not ${earlier.text}`);
      earlier = { text, value };
    });
  }
}
