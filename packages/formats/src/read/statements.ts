// Makes a problem of the statements of a script, a LaTeX text or an Octave file.
import { describe, suggest } from "@overlap-minmax/arithmetic";
import { refuse, refuseAs, remedy, someOf, warn } from "./advice.js";
import type { Grid } from "./cells/grid.js";
import { readSetting, SETTINGS, type Setting, type Settings } from "./cells/settings.js";
import { problemInGrid } from "./grid-problem.js";
import { fitsPattern } from "./items.js";
import { type Found, LISTS, type ListKey, type ListSource, type Reading } from "./options.js";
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

const KEYS = ["A", ...LISTS, ...SETTINGS, "variables", "constraints"];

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
    else if (key === undefined) {
      if (name === "")
        refuseAs("unknown-key", place, "this is a second matrix with no name; write A = and b = before them");
      const finding = `unknown name ${describe(name)}; ${suggest(name, KEYS)}`;
      refuseAs("unknown-key", place, finding, remedy("ignore", [name], "to leave it out"));
    } else if (known.has(key)) refuseAs("duplicate", place, `${describe(name)} is given twice`);
    else known.set(key, statement);
  }
  return { known, rest };
}

function gridOf({ name, place, value }: Statement): Grid {
  return isGrid(value) ? value : refuse(place, `expected numbers for ${name}`);
}

function settingOf(key: Setting, statement: Statement): Settings {
  const { name, place, value } = statement;
  if (key === "overlap" && typeof value !== "string") refuse(place, "expected a quoted name or formula");
  if (holdsNumbers(statement)) refuse(place, `expected one number for ${name}`);
  return readSetting(key, typeof value === "string" ? value : gridOf(statement).text(0, 0), place);
}

const namesOf = ({ name, place, value }: Statement): readonly string[] =>
  Array.isArray(value) ? value : refuse(place, `expected a list of quoted names for ${name}`);

export function readStatements(all: readonly Statement[], options: Reading): Found {
  const isNamed = ({ name = "" }: Statement, item: string): boolean =>
    name === item || (name !== "" && !keyOf(name) && fitsPattern(name, item));
  const statements = all.filter((one) => !options.ignore?.some((item) => isNamed(one, item)));
  const ignore = options.ignore?.filter((item) => !all.some((one) => isNamed(one, item)));
  const { known, rest } = sortStatements(statements);
  const matrix = known.get("A") ?? refuse(options.name, "expected a matrix named A");
  const take = <Value>(key: string, read: (statement: Statement) => Value): Value | undefined => {
    const statement = known.get(key);
    return statement && read(statement);
  };
  const open = SETTINGS.filter((key) => key !== "scale" || options.scale === undefined);
  const settings: Settings = Object.assign({}, ...open.map((key) => take(key, (one) => settingOf(key, one))));
  const scale = options.scale ?? settings.scale;
  const own: Partial<Record<ListKey, ListSource>> = {};
  for (const key of LISTS) {
    const list = take(key, (statement) => listOf(gridOf(statement), key, options));
    if (list && options[key] === undefined) own[key] = list.length === 1 && !list.names ? list[0] : list;
  }
  // A statement that was passed over may have been meant as the demands.
  const mayLackDemands = keyOf(matrix.name) === "A" || rest.length > 0 || matrix.mayLackDemands === true;
  const found = problemInGrid(gridOf(matrix), { ...options, scale, ignore, ...own }, mayLackDemands);
  const [variables, constraints] = [take("variables", namesOf), take("constraints", namesOf)];
  for (const { place, doubt } of [...known.values(), ...rest.filter(({ name }) => name === "groups")])
    if (doubt) warn(options, place, doubt);
  return {
    ...found,
    parts: { ...found.parts, ...settings, ...(variables && { variables }), ...(constraints && { constraints }) },
    facts: [...found.facts, ...(rest.length > 0 ? [`${someOf(rest, ({ name }) => describe(name))} set aside`] : [])],
    own: { ...found.own, ...own },
  };
}
