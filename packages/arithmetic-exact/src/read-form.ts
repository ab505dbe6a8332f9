// Reads what `forms.ts` writes, with the definitions of its roots after it: `2*t - 1 where t = root([-2, 0, 0, 1], 1, 2)`.
import { type Arithmetic, describe, MinmaxError, trim } from "@overlap-minmax/arithmetic";
import { adjoin, cleared } from "./equations.js";
import type { ExactNumber, Field } from "./field.js";
import { surd } from "./surd.js";

/** Parentheses nest no deeper, and no power is higher, in any form that the backend writes within its limits. */
const MOST_DEPTH = 16;
const MOST_POWER = 10_000;

class Reader {
  private readonly tokens: string[];
  private at = 0;
  private depth = 0;

  constructor(
    private readonly ar: Arithmetic<ExactNumber>,
    private readonly field: Field,
    private readonly names: ReadonlyMap<string, ExactNumber>,
    text: string,
  ) {
    this.tokens = text.match(/\d+|[a-z]\w*|\S/g) ?? [];
  }

  expression(): ExactNumber {
    const value = this.sum();
    this.expect("");
    return value;
  }

  /** `name = root([coefficients], low, high)` */
  definition(): [string, ExactNumber] {
    const { ar, field } = this;
    const name = this.tokens[this.at++];
    for (const word of ["=", "root", "(", "["]) this.expect(word);
    const coefficients = [this.sum()];
    while (this.take(",")) coefficients.push(this.sum());
    this.expect("]");
    const [low, high] = [0, 1].map(() => {
      this.expect(",");
      return this.sum();
    });
    for (const word of [")", ""]) this.expect(word);
    const equation = trim(ar, coefficients);
    const root =
      equation.length > 1 && ar.compare(low, ar.zero) >= 0 && adjoin(ar, field, cleared(field, equation), low, high);
    if (!root) this.fail(`the polynomial of ${name} does not change its sign between two ends that are not negative`);
    return [name, ar.add(field.numberOf(root), ar.zero)];
  }

  private take(word: string): boolean {
    const isNext = (this.tokens[this.at] ?? "") === word;
    this.at += +isNext;
    return isNext;
  }

  private expect(word: string): void {
    if (!this.take(word))
      this.fail(`expected ${word === "" ? "its end" : describe(word)}, got ${describe(this.tokens[this.at] ?? "")}`);
  }

  private fail(reason: string): never {
    throw new MinmaxError("invalid-number", "number", `it is no closed form: ${reason}`);
  }

  private sum(): ExactNumber {
    const { ar } = this;
    let value = this.take("-") ? ar.sub(ar.zero, this.product()) : this.product();
    for (;;) {
      if (this.take("+")) value = ar.add(value, this.product());
      else if (this.take("-")) value = ar.sub(value, this.product());
      else return value;
    }
  }

  private product(): ExactNumber {
    for (let value = this.power(); ; ) {
      if (this.take("*")) value = this.ar.mul(value, this.power());
      else if (this.take("/")) value = this.ar.div(value, this.power());
      else return value;
    }
  }

  private power(): ExactNumber {
    const base = this.atom();
    if (!this.take("^")) return base;
    const count = Number(this.tokens[this.at++]);
    if (!(count <= MOST_POWER)) this.fail(`expected a whole power up to ${MOST_POWER}`);
    let value = this.ar.one;
    for (let k = 0; k < count; k++) value = this.ar.mul(value, base);
    return value;
  }

  private atom(): ExactNumber {
    const word = this.tokens[this.at++] ?? "";
    if (word.length > this.field.limit.maxDigits) this.field.limit.refuse();
    if (/^\d/.test(word)) return surd(BigInt(word), 0n, 0n, 1n);
    if (!/^[a-z(]/.test(word)) this.fail(`expected a number or a root, got ${word ? describe(word) : "its end"}`);
    if (word !== "(")
      return this.names.get(word) ?? this.fail(`${describe(word)} is not defined; give the result's root with it`);
    if (++this.depth > MOST_DEPTH) this.fail(`it nests deeper than ${MOST_DEPTH}`);
    const value = this.sum();
    this.expect(")");
    this.depth--;
    return value;
  }
}

/** A reader of expressions in roots. The values of one result share their definitions, which are read once. */
export function formReader(ar: Arithmetic<ExactNumber>, field: Field): (text: string) => ExactNumber {
  let last = { text: "", names: new Map<string, ExactNumber>() };
  return (text) => {
    const [expression, definitions = ""] = text.split(" where ");
    if (definitions !== last.text) {
      const names = new Map<string, ExactNumber>();
      for (const one of definitions ? definitions.split(" and ") : [])
        names.set(...new Reader(ar, field, names, one).definition());
      last = { text: definitions, names };
    }
    return new Reader(ar, field, last.names, expression).expression();
  };
}
