import { describe, MinmaxError, type Numeric, suggest } from "@overlap-minmax/arithmetic";
import { VARIABLE_LISTS } from "@overlap-minmax/problem";
import type { Grid } from "../cells/grid.js";
import { readCell } from "../cells/kinds.js";
import type { Found, ReadOptions } from "../options.js";
import { refuse, rethrowAt } from "../places.js";
import { listOf } from "./list.js";
import { readTable } from "./table.js";

/** `name = value` in MATLAB, Python, Octave or LaTeX. A number is a matrix of one cell, and so is a table with no name. */
export interface Statement {
  readonly name?: string;
  readonly place: string;
  readonly value: Grid | string | readonly string[];
}

const LISTS = ["b", ...VARIABLE_LISTS] as const;
const KEYS = ["A", ...LISTS, "scale", "overlap", "variables", "constraints", "m", "n"];

export const isGrid = (value: Statement["value"]): value is Grid => typeof value === "object" && "rows" in value;

function byKey(statements: readonly Statement[]): Map<string, Statement> {
  const known = new Map<string, Statement>();
  const keyOf = ({ name = "" }: Statement): string | undefined =>
    KEYS.find((key) => key.toLowerCase() === name.toLowerCase());
  // With nothing named A, the first matrix of another name is it.
  const matrix = statements.some((one) => keyOf(one) === "A")
    ? undefined
    : (statements.find((one) => !keyOf(one)) ?? statements[0]);
  for (const statement of statements) {
    const { name = "", place } = statement;
    const key = statement === matrix && (!keyOf(statement) || statements.length === 1) ? "A" : keyOf(statement);
    if (key === undefined) {
      const reason = name
        ? `unknown name ${describe(name)}; ${suggest(name, KEYS)}`
        : "this is a second matrix with no name; write A = and b = before them";
      throw new MinmaxError("unknown-key", place, reason);
    }
    if (known.has(key)) throw new MinmaxError("duplicate", place, `${describe(name)} is given twice`);
    known.set(key, statement);
  }
  return known;
}

function gridOf({ name, place, value }: Statement): Grid {
  return isGrid(value) ? value : refuse(place, `expected numbers for ${name}`);
}

function scalarOf(statement: Statement): Numeric {
  if (statement.value === "max") return statement.value;
  const grid = gridOf(statement);
  if (grid.rows !== 1 || grid.fields(0) !== 1) refuse(statement.place, `expected one number for ${statement.name}`);
  try {
    return readCell(grid.text(0, 0), "scale");
  } catch (error) {
    return rethrowAt(error, statement.place);
  }
}

/** The problem that some statements make. Each of them is honoured, or refused. */
export function readStatements(statements: readonly Statement[], options: ReadOptions): Found {
  const known = byKey(statements);
  const matrix = known.get("A") ?? refuse(options.name ?? "input", "expected a matrix named A");
  const take = <Value>(key: string, read: (statement: Statement) => Value): Value | undefined => {
    const statement = known.get(key);
    return statement && read(statement);
  };
  const scale = options.scale ?? take("scale", scalarOf);
  const lists = LISTS.flatMap((key) => {
    const list = take(key, (statement) => listOf(gridOf(statement), key, { ...options, scale }));
    return list && options[key] === undefined
      ? [[key, list.length === 1 && !list.names ? list[0] : list] as const]
      : [];
  });
  const own = Object.fromEntries(lists);
  const found = readTable(gridOf(matrix), { ...options, scale, ...own }, matrix.name?.toLowerCase() === "a");
  const { rows, columns } = found.parts.A as { rows: number; columns: number };
  for (const [key, size] of [
    ["m", rows],
    ["n", columns],
  ] as const) {
    take(key, (statement) => {
      if (scalarOf(statement) !== size)
        refuse(statement.place, `A is ${rows} × ${columns}, so ${key} should be ${size}`);
    });
  }
  const names = ({ name, place, value }: Statement): readonly string[] =>
    Array.isArray(value) ? value : refuse(place, `expected a list of quoted names for ${name}`);
  const overlap = take("overlap", ({ place, value }) =>
    typeof value === "string" ? value : refuse(place, "expected a quoted name or formula"),
  );
  const [variables, constraints] = [take("variables", names), take("constraints", names)];
  const parts = {
    ...found.parts,
    ...(overlap && { overlap }),
    ...(variables && { variables }),
    ...(constraints && { constraints }),
  };
  return { ...found, parts, own };
}
