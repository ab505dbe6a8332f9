import type { Result } from "overlap-minmax";
import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { type Cells, constraintCount, listDefault, MOST_GRID, parse, variableCount } from "../document/draft.js";
import { insertColumn, insertRow, isFixed, paste, removeColumn, removeRow, rewrite } from "../document/edits.js";
import type { Editing } from "../document/history.js";
import { mentionsAfterEdit } from "../document/mentions.js";
import { Fault, Toggle } from "../widgets/controls.js";
import { type CellInput, useCursor } from "./use-cursor.js";

interface Props extends Editing {
  readonly faults: Map<string, string>;
  /** The answer to mark, if there is one for a grid of this shape. */
  readonly result?: Result;
  onPasteTable(text: string): void;
}

const TOO_LARGE = `That block does not fit here: the grid holds ${MOST_GRID.rows} constraints and ${MOST_GRID.columns} variables. Open it as a file.`;

const MOST_ON_A_PHONE = 3;

export function Grid({ draft, update, faults, result, onPasteTable }: Props): JSX.Element {
  const { grid } = draft;
  const [m, n] = [constraintCount(grid), variableCount(grid)];
  const cursor = useCursor(grid);
  const [row, column] = cursor.place;
  const [refusedFor, setRefusedFor] = useState<Cells>();
  const [showsLists, showLists] = useState(false);
  // An optional row is shown once it holds something, and is not taken from under the cursor when it is emptied.
  const isHidden = (r: number): boolean => r > m && !showsLists && r !== row && grid[r].slice(1).every((text) => !text);
  const toggleLists = (isOn: boolean): void => {
    showLists(isOn);
    if (row > m) cursor.reset();
  };
  const setGrid = (cells: Cells, typingIn?: string): void =>
    update((before) => ({ grid: cells, ...mentionsAfterEdit(before, cells) }), typingIn);
  const clear = (): void => setGrid(rewrite(grid, (r, c) => (cursor.isChosen(r, c) ? "" : undefined)));

  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain").replace(/[\r\n]+$/, "") ?? "";
    if (!/[\t\r\n[{]/.test(text) || (!/[\t\r\n]/.test(text) && (row === 0 || column === 0))) return;
    event.preventDefault();
    const pasted = paste(grid, text, cursor.place);
    if (pasted === "a whole table") onPasteTable(text);
    else if (pasted === "too large") setRefusedFor(grid);
    else setGrid(pasted);
  }

  function onCopy(event: ClipboardEvent): void {
    if (!cursor.isBlock) return;
    event.preventDefault();
    const lines = grid.map((line, r) => line.filter((_, c) => cursor.isChosen(r, c))).filter((line) => line.length > 0);
    event.clipboardData?.setData("text/plain", lines.map((line) => line.join("\t")).join("\n"));
    if (event.type === "cut") clear();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!cursor.isBlock || (event.key !== "Delete" && event.key !== "Backspace")) return;
    event.preventDefault();
    clear();
  }

  const markOfRow = (i: number): string | undefined => {
    if (result?.status === "infeasible")
      return result.violated.some((one) => one.constraint === i) ? "short" : undefined;
    return result?.critical.includes(i) ? "critical" : undefined;
  };

  function cell(text: string, r: number, c: number): JSX.Element {
    const isName = r === 0 || c === 0;
    if (isFixed(grid, [r, c]))
      return (
        <td key={c} class="fixed">
          {r === 0 && c > 0 && <span class="note">demand </span>}
          {r + c > 0 && text}
        </td>
      );
    const write = (typed: string): void =>
      setGrid(grid.with(r, grid[r].with(c, typed.replace(/[\r\n]/g, " "))), `${r},${c}`);
    const field = {
      ...cursor.handlersAt([r, c], write),
      value: text,
      spellcheck: false,
      "aria-label":
        r === 0 ? `Name of variable ${c}` : c === 0 ? `Name of constraint ${r}` : `${grid[r][0]}, ${grid[0][c]}`,
      "aria-invalid": faults.has(`${r},${c}`),
      title: faults.get(`${r},${c}`),
      placeholder: r > m ? listDefault(grid[r][0], draft.scale) : undefined,
      onInput: (event: TargetedEvent<CellInput>) => write(event.currentTarget.value),
    };
    const mark =
      r === 0 ? (result?.binding?.includes(c - 1) ? "binding" : undefined) : c === 0 ? markOfRow(r - 1) : undefined;
    return (
      <td key={c} class={cursor.isBlock && cursor.isChosen(r, c) ? "chosen" : undefined}>
        <div class={isName ? "cell name" : "cell"} data-text={text || field.placeholder}>
          {isName ? <textarea rows={1} cols={1} {...field} /> : <input type="text" size={1} {...field} />}
        </div>
        {isName && <span class={`mark ${mark ?? ""}`}>{mark}</span>}
      </td>
    );
  }

  const [onRow, onColumn] = [row >= 1 && row <= m, column >= 1 && column <= n];
  const [mayAddRow, mayAddColumn] = [m < MOST_GRID.rows, n < MOST_GRID.columns];
  const button = (label: string, text: string, allowed: boolean, edit: () => Cells): JSX.Element => (
    <button type="button" class="small quiet" aria-label={label} disabled={!allowed} onClick={() => setGrid(edit())}>
      {text}
    </button>
  );
  return (
    <>
      {n > MOST_ON_A_PHONE && <p class="note narrow">Scroll the grid sideways to see all {n} variables.</p>}
      <div class="scroll sheet">
        <table ref={cursor.table} class="grid" onPaste={onPaste} onCopy={onCopy} onCut={onCopy} onKeyDown={onKeyDown}>
          <tbody>
            {[...grid.keys()].map((r) => (
              <tr key={r} hidden={isHidden(r)} class={r > m ? "list" : markOfRow(r - 1)}>
                {grid[r].map((text, c) => cell(text, r, c))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {[...faults]
        .filter(([place]) => /^\d/.test(place))
        .slice(0, 3)
        .map(([, fault]) => (
          <Fault key={fault} text={fault} />
        ))}
      {parse(draft).needsScale && draft.scale !== "max" && (
        <div class="row">
          <button type="button" onClick={() => update({ scale: "max" })}>
            Take the largest entry as the scale
          </button>
        </div>
      )}
      {refusedFor === grid && <Fault text={TOO_LARGE} />}
      <div class="edits">
        <p>
          <span>
            Row <b>{onRow && grid[row][0]}</b>
          </span>
          {button("Insert above this constraint", "Insert above", onRow && mayAddRow, () => insertRow(grid, row))}
          {button("Remove constraint", "Remove", onRow && m > 1, () => removeRow(grid, row))}
          {button("Add constraint", "Add", mayAddRow, () => insertRow(grid, m + 1))}
        </p>
        <p>
          <span>
            Column <b>{onColumn && grid[0][column]}</b>
          </span>
          {button("Insert left of this variable", "Insert left", onColumn && mayAddColumn, () =>
            insertColumn(grid, column),
          )}
          {button("Remove variable", "Remove", onColumn && n > 1, () => removeColumn(grid, column))}
          {button("Add variable", "Add", mayAddColumn, () => insertColumn(grid, n + 1))}
        </p>
      </div>
      <div class="meaning">
        <Toggle text="Costs, weights and bounds" isOn={showsLists} onChange={toggleLists} />
        <p class="note">Type in the grid, or paste from a spreadsheet.</p>
      </div>
      {showsLists && (
        <p class="note">
          These four rows are optional: the <b>cost</b> of a unit, for the cheapest solution; <b>weights</b>, which
          multiply the rates before the largest is taken; and <b>lower</b> and <b>upper</b> bounds.
        </p>
      )}
    </>
  );
}
