import { describe, MinmaxError } from "@overlap-minmax/arithmetic";

/** What word processors and papers write, and what is meant by it. Each is one character, so places do not shift. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[\u200b-\u200d\u2060\u2061]/g, " "],
  [/[−–‐‑]/g, "-"],
  [/[·⋅×∗∙•\u2062]/g, "*"],
  [/[÷∕⁄]/g, "/"],
];

/** Other ways to write a whole token. */
const SYNONYMS = /* @__PURE__ */ new Map([
  ["≤", "<="],
  ["⩽", "<="],
  ["≥", ">="],
  ["⩾", ">="],
  ["∧", "and"],
  ["&&", "and"],
  ["∨", "or"],
  ["||", "or"],
  ["**", "^"],
  ["π", "pi"],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[⁰¹²³⁴-⁹]+|[\p{L}_][\p{L}\d_]*|\*\*|[<>]=|&&|\|\||\S/giu;

export const isName = (token: string): boolean => /^[\p{L}_]/u.test(token);

export function fail(reason: string): never {
  throw new MinmaxError("invalid-formula", "formula", reason);
}

/** A formula's tokens, and the place of the one to read next. */
export class Tokens {
  readonly words: readonly string[];
  at = 0;
  private readonly places: readonly number[];

  constructor(formula: string) {
    const text = SPELLINGS.reduce((text, [typed, meant]) => text.replace(typed, meant), formula);
    const matches = [...text.matchAll(TOKEN)];
    this.places = matches.map(({ index }) => index + 1);
    // Mathematical italics, as in a formula copied from a paper, become plain letters.
    this.words = matches
      .map(([word]) => (isName(word) ? word.normalize("NFKC") : word))
      .map((word) => SYNONYMS.get(word) ?? word);
  }

  /** Empty at the end. */
  get next(): string {
    return this.words[this.at] ?? "";
  }

  place(at = this.at): string {
    return `at character ${this.places[at]}`;
  }

  /** Reads the next token if it is one of the choices. */
  take(...choices: string[]): string | undefined {
    return choices.includes(this.next) ? this.words[this.at++] : undefined;
  }

  unexpected(wanted: string): never {
    if (this.next === "") fail(`expected ${wanted}, but it ends`);
    fail(`unexpected ${describe(this.next)} ${this.place()}; expected ${wanted}`);
  }
}
