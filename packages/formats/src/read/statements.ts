// Makes a problem of the statements of a script, a LaTeX text or an Octave file.

import { describe, type Numeric, suggest } from "@overlap-minmax/arithmetic";
import { guessOf, remedy, someOf } from "./advice.js";
import type { Grid } from "./cells/grid.js";
import { readSetting } from "./cells/kinds.js";
import { problemInGrid } from "./grid-problem.js";
import { fitsPattern } from "./items.js";
import { type Found, LISTS, type ReadOptions } from "./options.js";
import { readAt, refuse, refuseAs } from "./places.js";
import { listOf } from "./sniff/list.js";
import { isDemandHeading, listLabel } from "./sniff/words.js";

/** `name = value` in MATLAB, Python, Octave or LaTeX. A number is a matrix of one cell, and so is a table with no name. */
export interface Statement {
  readonly name?: string;
  readonly place: string;
  readonly value: Grid | string | readonly string[];
  /** Whether something beside it was passed over, which may be the demands, or say that it is A alone. */
  readonly mayLackDemands?: boolean;
  /** A later line that may change the value, and that was passed over. */
  readonly doubt?: string;
}

const KEYS = ["A", ...LISTS, "scale", "faults", "overlap", "variables", "constraints"];

export const isGrid = (value: Statement["value"]): value is Grid => typeof value === "object" && "rows" in value;

/** The part of a problem that a name stands for, if any. */
export const keyOf = (name = ""): string | undefined =>
  KEYS.find((key) => key.toLowerCase() === name.toLowerCase()) ??
  listLabel(name) ??
  (isDemandHeading(name) ? "b" : undefined);

/** Whether a value is a matrix or a list, and not one number or text. */
export const holdsNumbers = ({ value }: Statement): boolean =>
  isGrid(value) && (value.rows > 1 || (value.rows === 1 && value.fields(0) > 1));

/** The statements that give the parts of the problem, and the rest, such as `tol = 1e-9`. */
function sortStatements(statements: readonly Statement[]): { known: Map<string, Statement>; rest: Statement[] } {
  const known = new Map<string, Statement>();
  const rest: Statement[] = [];
  // With nothing named A, the first matrix of another name is it.
  const matrices = statements.filter((one) => holdsNumbers(one) || one.name === undefined);
  const matrix =
    statements.find((one) => one.name === "A") ??
    matrices.find((one) => keyOf(one.name) === "A") ??
    matrices.find((one) => !keyOf(one.name)) ??
    statements.find((one) => keyOf(one.name) === "A" || statements.length === 1);
  for (const statement of statements) {
    const { name = "", place } = statement;
    const key = statement === matrix ? "A" : keyOf(name);
    const isOutranked = key !== name && (key === "A" || statements.some((other) => other.name === key));
    if (statement !== matrix && !matrices.includes(statement) && (key === undefined || isOutranked))
      rest.push(statement);
    else if (key === undefined && name === "")
      refuseAs("unknown-key", place, "this is a second matrix with no name; write A = and b = before them");
    else if (key === undefined)
      refuseAs(
        "unknown-key",
        place,
        `unknown name ${describe(name)}; ${suggest(name, KEYS)}`,
        remedy("ignore", [name]),
      );
    else if (known.has(key)) refuseAs("duplicate", place, `${describe(name)} is given twice`);
    else known.set(key, statement);
  }
  return { known, rest };
}

function gridOf({ name, place, value }: Statement): Grid {
  return isGrid(value) ? value : refuse(place, `expected numbers for ${name}`);
}

/** The one number of `scale` or `faults`. */
function settingOf(key: "scale" | "faults", statement: Statement): Numeric {
  if (key === "scale" && statement.value === "max") return statement.value;
  if (holdsNumbers(statement)) refuse(statement.place, `expected one number for ${statement.name}`);
  return readAt(statement.place, () => readSetting(key, gridOf(statement).text(0, 0)));
}

const namesOf = ({ name, place, value }: Statement): readonly string[] =>
  Array.isArray(value) ? value : refuse(place, `expected a list of quoted names for ${name}`);

const overlapOf = ({ place, value }: Statement): string =>
  typeof value === "string" ? value : refuse(place, "expected a quoted name or formula");

export function readStatements(all: readonly Statement[], options: ReadOptions): Found {
  const isNamed = ({ name = "" }: Statement, item: string): boolean =>
    name === item || (name !== "" && !keyOf(name) && fitsPattern(name, item));
  const statements = all.filter((one) => !options.ignore?.some((item) => isNamed(one, item)));
  const ignore = options.ignore?.filter((item) => !all.some((one) => isNamed(one, item)));
  const { known, rest } = sortStatements(statements);
  const matrix = known.get("A") ?? refuse(options.name ?? "input", "expected a matrix named A");
  const take = <Value>(key: string, read: (statement: Statement) => Value): Value | undefined => {
    const statement = known.get(key);
    return statement && read(statement);
  };
  const scale = options.scale ?? take("scale", (statement) => settingOf("scale", statement));
  const faults = Number(take("faults", (statement) => settingOf("faults", statement)) ?? 0);
  const lists = LISTS.flatMap((key) => {
    const list = take(key, (statement) => listOf(gridOf(statement), key, options));
    return list && options[key] === undefined
      ? [[key, list.length === 1 && !list.names ? list[0] : list] as const]
      : [];
  });
  const own = Object.fromEntries(lists);
  // A statement that was passed over may have been meant as the demands.
  const mayLackDemands = keyOf(matrix.name) === "A" || rest.length > 0 || matrix.mayLackDemands === true;
  const found = problemInGrid(gridOf(matrix), { ...options, scale, ignore, ...own }, mayLackDemands);
  const overlap = take("overlap", overlapOf);
  const [variables, constraints] = [take("variables", namesOf), take("constraints", namesOf)];
  const doubts = [...known.values(), ...rest.filter(({ name }) => name === "groups")].flatMap(({ place, doubt }) =>
    doubt ? guessOf(options, place, doubt) : [],
  );
  return {
    ...found,
    parts: {
      ...found.parts,
      ...(overlap && { overlap }),
      ...(faults > 0 && { faults }),
      ...(variables && { variables }),
      ...(constraints && { constraints }),
    },
    facts: [...found.facts, ...(rest.length > 0 ? [`${someOf(rest, ({ name }) => describe(name))} set aside`] : [])],
    guesses: [...(found.guesses ?? []), ...doubts],
    own: { ...found.own, ...own },
  };
}
