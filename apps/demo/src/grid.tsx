import type { JSX } from "preact";
import { constraintCount, type Draft, MOST_GRID } from "./draft.js";
import { Fault } from "./widgets.js";

interface Props {
  readonly grid: Draft["grid"];
  readonly faults: Map<string, string>;
  onChange(grid: Draft["grid"]): void;
  onPasteTable(text: string): void;
}

function freshName(prefix: string, taken: readonly string[], from: number): string {
  return taken.includes(`${prefix}${from}`) ? freshName(prefix, taken, from + 1) : `${prefix}${from}`;
}

export function Grid({ grid, faults, onChange, onPasteTable }: Props): JSX.Element {
  const [m, n] = [constraintCount(grid), grid[0].length - 2];
  const fixed = (r: number, c: number): boolean => (r === 0 || r > m) && (c === 0 || c > n);

  /** A block that fits goes in at the cursor; any other is read as a whole problem. */
  function paste(event: ClipboardEvent, top: number, left: number): void {
    const text = event.clipboardData?.getData("text").replace(/[\r\n]+$/, "") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).map((line) => line.split("\t"));
    const fits = block.every(
      (line, r) =>
        top + r <= (top > m ? grid.length - 1 : m) &&
        left + line.length <= n + 2 &&
        line.every((_, c) => !fixed(top + r, left + c)),
    );
    if (fits && !/[;[]/.test(text))
      onChange(grid.map((row, r) => row.map((cell, c) => block[r - top]?.[c - left] ?? cell)));
    else onPasteTable(text);
  }

  const cell = (text: string, r: number, c: number): JSX.Element => (
    <td key={c} class={r === 0 || c === 0 ? "name" : c > n ? "demand" : undefined}>
      {fixed(r, c) ? (
        r + c > 0 && text
      ) : (
        <input
          type="text"
          value={text}
          aria-label={
            r === 0 ? `Name of variable ${c}` : c === 0 ? `Name of constraint ${r}` : `${grid[r][0]}, ${grid[0][c]}`
          }
          aria-invalid={faults.has(`${r},${c}`)}
          title={faults.get(`${r},${c}`)}
          placeholder={r > m ? (grid[r][0] === "lower" ? "0" : "1") : undefined}
          onInput={(event) => onChange(grid.with(r, grid[r].with(c, event.currentTarget.value)))}
          onPaste={(event) => paste(event, r, c)}
        />
      )}
    </td>
  );
  const newRow = [
    freshName(
      "g",
      grid.map(([name]) => name),
      m + 1,
    ),
    ...new Array<string>(n + 1).fill("0"),
  ];
  const edits: [string, boolean, () => Draft["grid"]][] = [
    ["Add constraint", m < MOST_GRID.rows, () => grid.toSpliced(m + 1, 0, newRow)],
    [
      "Add variable",
      n < MOST_GRID.columns,
      () => grid.map((row, r) => row.toSpliced(n + 1, 0, r === 0 ? freshName("x", row, n + 1) : r > m ? "" : "0")),
    ],
    ["Remove constraint", m > 1, () => grid.toSpliced(m, 1)],
    ["Remove variable", n > 1, () => grid.map((row) => row.toSpliced(n, 1))],
  ];
  return (
    <>
      <div class="scroll">
        <table class="grid">
          <tbody>
            {[...grid.keys()].map((r) => (
              <tr key={r} class={r === m + 1 ? "lists" : undefined}>
                {grid[r].map((text, c) => cell(text, r, c))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {[...faults.values()].slice(0, 3).map((fault) => (
        <Fault key={fault} text={fault} />
      ))}
      <p class="row">
        {edits.map(([text, allowed, edit]) => (
          <button key={text} type="button" disabled={!allowed} onClick={() => onChange(edit())}>
            {text}
          </button>
        ))}
      </p>
    </>
  );
}
