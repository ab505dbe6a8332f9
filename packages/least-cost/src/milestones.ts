import type { SearchNotes } from "@overlap-minmax/problem";

/** The least of 1, 2 or 5 times a power of ten that is not below a gap. */
function roundedUp(gap: number): number {
  const exponent = Math.floor(Math.log10(gap));
  return [1, 2, 5, 10].map((digits) => Number(`${digits}e${exponent}`)).find((round) => round >= gap) ?? gap;
}

/** When a search first reached each round gap. */
export class Milestones {
  private readonly reached: { readonly gap: number; readonly seconds: number }[] = [];
  private gap = 1;
  private seconds = 0;

  record(gap: number, seconds: number): void {
    this.seconds = seconds;
    if (!(gap > 0 && gap < this.gap)) return;
    this.gap = gap;
    const round = roundedUp(gap);
    if (round < (this.reached.at(-1)?.gap ?? 1)) this.reached.push({ gap: round, seconds });
  }

  /** The narrowest round gap that was reached in the first half of the time so far. */
  get sooner(): SearchNotes["sooner"] {
    const found = this.reached.findLast(({ seconds }) => seconds <= this.seconds / 2);
    return found && { gap: found.gap, seconds: Number(found.seconds.toPrecision(2)) };
  }
}
