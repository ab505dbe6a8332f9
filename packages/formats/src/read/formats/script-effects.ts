// Statements of a script that give no part of the problem are passed over, if they cannot change one.

/** A string. A quote straight after a value is MATLAB's transpose. */
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|(?<![)\].']|[A-Za-z0-9_]{2}|\b[^\Wfr])'[^'\n]*'`;
const TOKEN = new RegExp(String.raw`${STRING}|\.\.\..*\n|\\\n|[^]`, "y");
/** Calls that only show, store or measure their arguments. */
const ONLY_READS =
  /^(?:\w+\.)*(?:\w*print\w*|disp\w*|size|assert\w*|log|save\w*|write\w*|\w+write|plot|imagesc|imshow|spy|show)\s*\(/;
/** Statements that bring in values from elsewhere, and numbers or operators that continue an earlier one. */
const OPAQUE = /^(?:(?:load|eval|exec|run|source)\b(?!\s*=)|[-+*/.\d])/;

/** Where the statement that starts here ends: at a line end, a semicolon or a comment outside any bracket. */
export function statementEnd(text: string, start: number): number {
  let depth = 0;
  TOKEN.lastIndex = start;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const [mark] = token;
    if ("([{".includes(mark)) depth++;
    else if (")]}".includes(mark)) depth--;
    else if (depth <= 0 && "\n;#%".includes(mark)) return token.index;
    // In MATLAB a comma parts statements too, as in `clear, A = [1 2]`.
    else if (depth <= 0 && mark === "," && /^\s*\w+\s*=\s*\[/.test(text.slice(token.index + 1, token.index + 80)))
      return token.index;
  }
  // A bracket that is never closed must not hide the lines after it.
  return depth > 0 ? `${text}\n`.indexOf("\n", start) : text.length;
}

/** The code outside any bracket, so that `f(A=1)` and `x[A == 0]` show no assignment. */
function outsideBrackets(code: string): string {
  const outer = code.replace(/\([^()[\]]*\)|(?<=[\w§])\[[^()[\]]*\]/g, "§");
  return outer === code ? code : outsideBrackets(outer);
}

export interface Effect {
  readonly effect: "none" | "may change" | "changes";
  readonly name?: string;
}

/** `B = A`, `row = A[0]` and `B = A.T`; and a loop over the rows, `for row in A` or `for (const row of A)`. */
const ALIASES = [
  /^(?:(?:const|let|var) +)?(\w+) *= *(\w+)(?:\[[^=]*\]|\.T)?$/,
  /^for[ (]+(?:(?:const|let|var) +|\w+, *)?(\w+) +(?:in|of) +(?:enumerate\()?(\w+)(?![\w(])/,
];

/** A second name that a statement gives to a value, or to a part of it. In Python and JavaScript they share their numbers. */
export function aliasIn(statement: string): { alias: string; name: string } | undefined {
  const [, alias, name] = ALIASES.map((pattern) => pattern.exec(statement)).find(Boolean) ?? [];
  return name === undefined ? undefined : { alias, name };
}

/** What a statement does to the values that have these names. */
export function effectOf(statement: string, names: readonly string[]): Effect {
  const code = statement.replace(new RegExp(STRING, "g"), '""');
  if (OPAQUE.test(code)) return { effect: "changes" };
  const mentioned = (part: string): string | undefined =>
    (part.match(/(?<![\w.])[A-Za-z_]\w*/g) ?? []).find((word) => names.includes(word));
  const sides = outsideBrackets(code).split(/(?<![=<>!~])=(?!=)|\+\+|--|<-/);
  const assigned = mentioned(sides.slice(0, -1).join(" "));
  if (assigned) return { effect: "changes", name: assigned };
  // Python's methods and library functions may work in place, as `b.sort()` and `np.fill_diagonal(A, 0)` do.
  const [, sorted = ""] = /(\w+)\.(?:sort|reverse|pop|shift|fill|splice)\(/.exec(code) ?? [];
  if (names.includes(sorted)) return { effect: "changes", name: sorted };
  const name = mentioned(code);
  if (name === undefined || sides.length > 1 || ONLY_READS.test(code) || !/^[\w.[\]]+\(/.test(code))
    return { effect: "none" };
  return { effect: /^[\w[\]]+\./.test(code) ? "changes" : "may change", name };
}
