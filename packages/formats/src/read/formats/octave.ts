import { refuse } from "../advice.js";
import { lineCounter, lineEnds } from "../places.js";
import type { Statement } from "../statements.js";
import { splitGrid } from "./delimited.js";

const VARIABLE = /^# name: (\w+)\s*\n# type: (.*\S)\s*\n((?:# \w+: .*\n)*)/gm;

export const looksLikeOctave = (text: string): boolean => text.slice(0, 4096).search(VARIABLE) >= 0;

/** The variables of a text file from Octave's `save`. */
export function octaveStatements(text: string, file: string): Statement[] {
  const lineAt = lineCounter(text);
  const heads = [...text.matchAll(VARIABLE)];
  return heads.map(({ 0: head, 1: name, 2: type, 3: sizes, index }, k) => {
    const place = `${file}, line ${lineAt(index)}`;
    const body = text.slice(index + head.length, heads[k + 1]?.index);
    if (/^(sq_)?string$/.test(type)) return { name, place, value: body.trim() };
    if (type !== "matrix" && type !== "scalar")
      refuse(place, `${name} is of the type ${type}; save it as a full matrix of doubles`);
    const lines = lineEnds(text.slice(0, index + head.length)) + body;
    const value = splitGrid(lines, " ", { name: file, format: "Octave text", bare: true });
    const rows = Number(/rows: (\d+)/.exec(sizes)?.[1] ?? 1);
    if (value.rows !== rows) refuse(place, `${name} should have ${rows} rows, but has ${value.rows}`);
    return { name, place, value };
  });
}
