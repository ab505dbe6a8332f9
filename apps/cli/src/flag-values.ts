import { InvalidArgumentError } from "commander";

export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

/** For a flag that may come several times. */
export const collect = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
