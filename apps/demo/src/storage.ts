import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { del, get, set } from "idb-keyval";
import { BACKENDS, SELECTIONS } from "overlap-minmax";
import paper from "../../../examples/paper.json";
import { constraintCount, type Draft, inputOf, MOST_GRID } from "./draft.js";

const KEY = "overlap-minmax draft 1";
const MOST_LINK_BYTES = 1 << 20;
const OPENING: Draft = {
  ...inputOf(paper),
  overlap: "min-shifted",
  backend: "float64",
  precision: "30",
  select: "order",
};

function checked(text: string, large?: Draft["large"]): Draft {
  const { grid, overlap, backend, precision, order, select }: Draft = JSON.parse(text);
  const width = grid[0]?.length;
  const fits =
    constraintCount(grid) >= 1 &&
    constraintCount(grid) <= MOST_GRID.rows &&
    width >= 3 &&
    width <= MOST_GRID.columns + 2;
  const texts = [...grid.flat(), overlap, precision, order].every((cell) => typeof cell === "string");
  const shaped =
    grid.length === 0 ? large !== undefined : fits && grid.every((row) => Array.isArray(row) && row.length === width);
  if (!texts || !shaped || !BACKENDS.includes(backend) || !SELECTIONS.includes(select)) throw new Error("not a draft");
  return { grid, overlap, backend, precision, order, select, large: grid.length === 0 ? large : undefined };
}

export function linkTo(draft: Draft): string {
  return `${location.href.split("#")[0]}#1.${btoa(strFromU8(deflateSync(strToU8(JSON.stringify(draft))), true))}`;
}

let savedLarge: Draft["large"];

/** A large problem outgrows localStorage, so it goes to IndexedDB. */
export async function save({ large, ...small }: Draft): Promise<void> {
  localStorage.setItem(KEY, JSON.stringify(small));
  if (large === savedLarge) return;
  savedLarge = large;
  await (large ? set(KEY, large) : del(KEY));
}

/** The draft in the link; else the one last saved; else the paper's example. */
export async function restore(): Promise<{ draft: Draft; notice: string }> {
  const link = location.hash.startsWith("#1.") ? location.hash.slice(3) : undefined;
  let notice = "";
  if (link) {
    // Once opened, the link must not replace later edits on a reload.
    history.replaceState(null, "", location.pathname);
    try {
      return {
        draft: checked(strFromU8(inflateSync(strToU8(atob(link), true), { out: new Uint8Array(MOST_LINK_BYTES) }))),
        notice,
      };
    } catch {
      notice = "The link is damaged or cut short, so it was not opened.";
    }
  }
  try {
    const text = localStorage.getItem(KEY);
    savedLarge = await get(KEY);
    return { draft: text ? checked(text, savedLarge) : OPENING, notice };
  } catch {
    return { draft: OPENING, notice: "The saved problem could not be read." };
  }
}
