import { FONT_SIZE, type Value } from "./chart.js";

const DIGITS = 7;

/** Seven digits, or the whole part of a larger number. From five whole digits on, they are grouped. */
export function shortNumber(value: Value): string {
  const number = Number(value);
  const rounded = Math.abs(number) >= 10 ** DIGITS ? Math.round(number) : Number(number.toPrecision(DIGITS));
  return Math.abs(rounded) >= 1e4 && Math.abs(rounded) < 1e21 ? rounded.toLocaleString("en") : String(rounded);
}

/** From 1e-24 to 1e24, a factor of a thousand apart. */
const PREFIXES = "yzafpnµm kMGTPEZY";

/** A number with an SI prefix, such as 2.5G. From 0.001 to 1 it has none, since 0.25 is plainer than 250m. */
export function siNumber(value: Value): string {
  const [mantissa, exponent] = Number(value)
    .toExponential(DIGITS - 1)
    .split("e")
    .map(Number);
  const thousands = exponent >= -3 && exponent < 3 ? 0 : Math.floor(exponent / 3);
  const prefix = PREFIXES[thousands + PREFIXES.indexOf(" ")];
  const text = prefix ? Number(`${mantissa}e${exponent - 3 * thousands}`) + prefix.trim() : `${mantissa}e${exponent}`;
  return text.replace(/^-/, "−");
}

/** A letter's width in ems, on the generous side, since a file does not know the font in which it will be shown. */
function emsOf(letter: string): number {
  if (/[ijlft.,:;'()| ]/.test(letter)) return 0.38;
  if (/[mwMW%@ÆæŒœЖжМмФфШшЩщЫыЮю—…\u2190-\u{10ffff}]/u.test(letter)) return 1;
  return /[\p{Lu}=+<>^&#~×−]/u.test(letter) ? 0.78 : 0.64;
}

/** About the width of a text, in pixels. */
export const widthOf = (text: string, size = FONT_SIZE): number =>
  size * [...text].reduce((sum, letter) => sum + emsOf(letter), 0);

/** The longest start of these letters that fits. It has at least one. */
function fitting(letters: readonly string[], width: number, size: number): string[] {
  let used = 0;
  const end = letters.findIndex((letter) => {
    used += size * emsOf(letter);
    return used > width;
  });
  return end < 0 ? [...letters] : letters.slice(0, Math.max(1, end));
}

/** A text on one line. If it is too wide it loses its middle, since names often differ only at their ends. */
export function cut(text: string, width: number, size = FONT_SIZE): string {
  const letters = [...text.replace(/\s+/g, " ")];
  if (fitting(letters, width, size).length === letters.length) return letters.join("");
  const half = (width - size) / 2;
  return [...fitting(letters, half, size), "…", ...fitting(letters.reverse(), half, size).reverse()].join("");
}

/** A text as lines that fit, broken at spaces where it has them. */
export function wrap(text: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (let rest = text.replace(/\s+/g, " ").trim(); rest !== ""; ) {
    const most = fitting([...rest], width, size).join("");
    const space = rest.lastIndexOf(" ", most.length);
    const line = most === rest || space < 0 ? most : rest.slice(0, space);
    lines.push(line);
    rest = rest.slice(line.length).trim();
  }
  return lines;
}
