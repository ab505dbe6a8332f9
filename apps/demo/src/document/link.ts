import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { BACKENDS, SELECTIONS } from "overlap-minmax";
import { constraintCount, type Draft, MOST_GRID } from "./draft.js";

const PREFIX = "#1.";
const MOST_LINK_BYTES = 1 << 20;

/** A draft from a link or from storage. It throws if that is none. */
export function checked(stored: Draft, large?: Draft["large"]): Draft {
  const { grid, overlap, backend, precision, order, select, scale = "", failures = "", formula = "" } = stored;
  const { changes = {}, compared = [], groups = [] } = stored;
  const [rows, width] = [constraintCount(grid), grid[0]?.length];
  const fits = rows >= 1 && rows <= MOST_GRID.rows && width >= 3 && width <= MOST_GRID.columns + 2;
  const texts = [
    ...grid.flat(),
    overlap,
    precision,
    order,
    scale,
    failures,
    formula,
    ...Object.values(changes),
    ...groups.flatMap(({ name, members }) => [name, members]),
    ...compared.filter((text) => text !== null),
  ].every((cell) => typeof cell === "string");
  const shaped =
    grid.length === 0 ? large !== undefined : fits && grid.every((row) => Array.isArray(row) && row.length === width);
  if (!texts || !shaped || !BACKENDS.includes(backend) || !SELECTIONS.includes(select)) throw new Error("not a draft");
  return {
    grid,
    overlap,
    backend,
    precision,
    order,
    select,
    scale,
    failures,
    groups,
    changes,
    compared,
    source: undefined,
    formula,
    large: grid.length === 0 ? large : undefined,
  };
}

export function linkTo(draft: Draft): string {
  const packed = btoa(strFromU8(deflateSync(strToU8(JSON.stringify({ ...draft, source: undefined }))), true));
  return `${location.href.split("#")[0]}${PREFIX}${packed}`;
}

/** The draft in the address, if it has one. The address is cleared, so that a reload does not open it again. */
export function takeLink(): Draft | "damaged" | undefined {
  if (!location.hash.startsWith(PREFIX)) return undefined;
  const link = location.hash.slice(PREFIX.length);
  history.replaceState(null, "", location.pathname);
  try {
    const bytes = inflateSync(strToU8(atob(decodeURIComponent(link)), true), { out: new Uint8Array(MOST_LINK_BYTES) });
    return checked(JSON.parse(strFromU8(bytes)));
  } catch {
    return "damaged";
  }
}
