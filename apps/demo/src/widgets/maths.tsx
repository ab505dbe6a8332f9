// Sets the library's closed forms as mathematics. They hold numbers, names, + - * / ^ =, brackets and sqrt.
import { simplifyForm } from "overlap-minmax/formats";
import type { ComponentChildren, JSX } from "preact";
import { CopyButton } from "./copy-button.js";

/** MathML never breaks a line, so a part with more characters than a phone has room for is set in pieces that wrap. */
const MOST_UNBROKEN = 22;

/** The operators, from the loosest to the tightest. */
const OPERATORS = ["=", "+-", "/", "*", "^"];
const SIGNS: Readonly<Record<string, string>> = { "-": "−", "*": "·" };

/** The text cut at those of these operators that are outside all brackets. Every other piece is an operator. */
function split(text: string, operators: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const letter of text) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (depth === 0 && operators.includes(letter)) pieces.push(letter, "");
    else pieces[pieces.length - 1] += letter;
  }
  return pieces;
}

/** The text cut at its loosest operators; undefined if it is a number, a name, a root or one pair of brackets. */
const piecesOf = (text: string): string[] | undefined =>
  OPERATORS.map((operators) => split(text, operators)).find((pieces) => pieces.length > 1);

/** A fraction's bar does the work of brackets. */
const bare = (text: string): string => (text.startsWith("(") && !piecesOf(text) ? text.slice(1, -1) : text);

/** What is above and below the last operator's bar. */
const fractionOf = (pieces: string[]): string[] => [pieces.slice(0, -2).join(""), ...pieces.slice(-1)].map(bare);

function mathml(text: string): ComponentChildren {
  const pieces = piecesOf(text);
  if (pieces?.[1] === "/") return <mfrac>{fractionOf(pieces).map(mathml)}</mfrac>;
  if (pieces?.[1] === "^") return <msup>{[pieces[0], pieces[2]].map(mathml)}</msup>;
  if (pieces) {
    // A factor before a name, a root or a bracket needs no sign.
    const sign = (operator: string, next: string): ComponentChildren =>
      (operator !== "*" || /^\d/.test(next)) && <mo>{SIGNS[operator] ?? operator}</mo>;
    return <mrow>{pieces.map((piece, k) => (k % 2 ? sign(piece, pieces[k + 1]) : piece && mathml(piece)))}</mrow>;
  }
  if (text.startsWith("sqrt(")) return <msqrt>{mathml(text.slice(5, -1))}</msqrt>;
  if (!text.startsWith("(")) return /^\d/.test(text) ? <mn>{text}</mn> : <mi>{text}</mi>;
  return (
    <mrow>
      <mo>(</mo>
      {mathml(bare(text))}
      <mo>)</mo>
    </mrow>
  );
}

function wrapping(text: string): ComponentChildren {
  const pieces = piecesOf(text);
  const lines = pieces?.[1] === "/" ? fractionOf(pieces) : [text];
  if (lines.every((line) => line.length <= MOST_UNBROKEN)) return <math displaystyle>{mathml(text)}</math>;
  if (pieces?.[1] === "/")
    return (
      <span class="fraction">
        <span>{wrapping(lines[0])}</span>
        <span>{wrapping(lines[1])}</span>
      </span>
    );
  if (pieces) {
    const sign = (operator: string, before: string): string =>
      before ? ` ${SIGNS[operator] ?? operator} ` : SIGNS[operator];
    return pieces.map((piece, k) => (k % 2 ? sign(piece, pieces[k - 1]) : piece && wrapping(piece)));
  }
  if (text.startsWith("sqrt("))
    return [
      "√",
      <span key="radicand" class="radicand">
        {wrapping(text.slice(5, -1))}
      </span>,
    ];
  return text.startsWith("(") ? ["(", wrapping(bare(text)), ")"] : text;
}

/** Bars and roots are only drawn, so a screen reader, a search of the page and a selection get the plain text. */
export function Maths({ text }: { text: string }): JSX.Element {
  return (
    <span class="maths">
      <span aria-hidden="true">{wrapping(text.replaceAll(" ", ""))}</span>
      <span class="for-readers">{text}</span>
    </span>
  );
}

/** A closed form as mathematics, with a button that copies its text. */
export function ClosedForm({ name, form }: { name: string; form: string }): JSX.Element {
  const text = simplifyForm(form);
  return (
    <span class="form">
      <Maths text={text} />
      <CopyButton key={text} label={`Copy ${name} as text`} text={text} />
    </span>
  );
}
