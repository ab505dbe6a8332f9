import type { DOMAttributes, RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Cells } from "../document/draft.js";
import { isFixed, type Place } from "../document/edits.js";

export type CellInput = HTMLInputElement | HTMLTextAreaElement;

export interface Cursor {
  readonly table: RefObject<HTMLTableElement | null>;
  /** The cell that has the focus, or had it last. */
  readonly place: Place;
  readonly isBlock: boolean;
  isChosen(r: number, c: number): boolean;
  /** Goes back to the first cell, and leaves the focus where it is. */
  reset(): void;
  handlersAt(place: Place, restore: (text: string) => void): DOMAttributes<CellInput>;
}

const MOVES: Record<string, Place> = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const START: { from: Place; to: Place } = { from: [1, 1], to: [1, 1] };
const isBetween = (value: number, one: number, other: number): boolean => (value - one) * (value - other) <= 0;

/** A spreadsheet's cursor. Entering a cell selects its text, so typing replaces it; F2 or a second click edits it. */
export function useCursor(grid: Cells): Cursor {
  const table = useRef<HTMLTableElement>(null);
  const [{ from, to }, choose] = useState(START);
  const entered = useRef({ text: "", isEditing: false });
  const inputAt = ([r, c]: Place): CellInput | null | undefined =>
    table.current?.rows[r]?.cells[c]?.querySelector<CellInput>("input, textarea");
  const place: Place = [Math.min(from[0], grid.length - 1), Math.min(from[1], grid[0].length - 1)];

  function onKey(event: KeyboardEvent, input: CellInput, at: Place, restore: (text: string) => void): void {
    const { key, shiftKey } = event;
    if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    if (key === "F2") {
      entered.current.isEditing = true;
      input.setSelectionRange(input.value.length, input.value.length);
    }
    if (key === "Escape" && input.value !== entered.current.text) restore(entered.current.text);
    const move = key === "Enter" ? [shiftKey ? -1 : 1, 0] : MOVES[key];
    if (!move || (entered.current.isEditing && move[1] !== 0)) return;
    event.preventDefault();
    const extending = shiftKey && key !== "Enter";
    const [r, c] = extending ? to : at;
    let nextRow = r + move[0];
    while (move[0] !== 0 && table.current?.rows[nextRow]?.hidden) nextRow += move[0];
    const next: Place = [nextRow, c + move[1]];
    if (grid[next[0]]?.[next[1]] === undefined) input.select();
    else if (extending) choose({ from, to: next });
    else (isFixed(grid, next) ? input : inputAt(next))?.focus();
  }

  return {
    table,
    place,
    isBlock: from[0] !== to[0] || from[1] !== to[1],
    isChosen: (r, c) => isBetween(r, from[0], to[0]) && isBetween(c, from[1], to[1]),
    reset: () => choose(START),
    handlersAt: (at, restore) => ({
      onFocus: ({ currentTarget }) => {
        currentTarget.select();
        entered.current = { text: currentTarget.value, isEditing: false };
        choose({ from: at, to: at });
      },
      onMouseDown: (event) => {
        if (document.activeElement === event.currentTarget) {
          entered.current.isEditing = true;
          choose({ from: at, to: at });
          return;
        }
        event.preventDefault();
        if (event.shiftKey) choose({ from, to: at });
        else event.currentTarget.focus();
      },
      onMouseEnter: ({ buttons }) => {
        if (buttons === 1 && !entered.current.isEditing && table.current?.contains(document.activeElement))
          choose({ from, to: at });
      },
      onKeyDown: (event) => onKey(event, event.currentTarget, at, restore),
    }),
  };
}
