import { shortNumber } from "@overlap-minmax/charts/internal";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Field } from "./controls.js";
import { DataButton } from "./downloads.js";

type Row = readonly (string | number)[];

interface Props {
  readonly label: string;
  readonly head: readonly string[];
  /** The first cell of a row is its name. */
  readonly rows: readonly Row[];
  /** What to show after the name of a row, in place of its other cells. Such a table is not sorted. */
  readonly cells?: (row: Row) => ComponentChildren[];
  /** Whether its data can be downloaded. */
  readonly savable?: boolean;
  /** How a long table is sorted at first. */
  readonly sort?: { readonly column: number; readonly way: 1 | -1 };
}

const MOST_UNPAGED = 30;
const PAGE = 12;
const collator = new Intl.Collator(undefined, { numeric: true });

function compare(one: Row[number], other: Row[number]): number {
  const difference = Number(one) - Number(other);
  return Number.isNaN(difference) || one === "" || other === ""
    ? collator.compare(String(one), String(other))
    : difference;
}

/** A table. A long one can be sorted and searched, and comes in pages. */
export function Table({ label, head, rows, sort: first, cells: cellsOf, savable }: Props): JSX.Element {
  const isLong = rows.length > MOST_UNPAGED;
  const [sort, setSort] = useState(first);
  const [query, setQuery] = useState("");
  const [wanted, setPage] = useState(0);
  const sorted = useMemo(
    () =>
      isLong && sort ? rows.toSorted((one, other) => sort.way * compare(one[sort.column], other[sort.column])) : rows,
    [rows, sort],
  );
  const found = useMemo(
    () =>
      isLong && query
        ? sorted.filter(([name]) => String(name).toLowerCase().includes(query.trim().toLowerCase()))
        : sorted,
    [sorted, query],
  );
  const pages = Math.max(1, Math.ceil(found.length / PAGE));
  const page = Math.min(wanted, pages - 1);
  const shown = isLong ? found.slice(page * PAGE, (page + 1) * PAGE) : found;
  const sortBy = (column: number): void => {
    setSort({ column, way: sort?.column === column && sort.way === 1 ? -1 : 1 });
    setPage(0);
  };
  const search = (text: string): void => {
    setQuery(text);
    setPage(0);
  };
  const heading = (column: number): JSX.Element => {
    const way = isLong && sort?.column === column ? (sort.way === 1 ? "ascending" : "descending") : undefined;
    return (
      <th key={column} scope="col" aria-sort={way}>
        {isLong && !cellsOf ? (
          <button type="button" class="sort" onClick={() => sortBy(column)}>
            {head[column]}
          </button>
        ) : (
          head[column]
        )}
      </th>
    );
  };
  return (
    <>
      {isLong && (
        <div class="row pager" data-own-undo>
          <Field label={`Search ${label.toLowerCase()}`} hint={head[0]} size={18} value={query} onChange={search} />
          <button
            type="button"
            aria-label={`Previous page of ${label}`}
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          >
            ‹
          </button>
          <button
            type="button"
            aria-label={`Next page of ${label}`}
            disabled={page === pages - 1}
            onClick={() => setPage(page + 1)}
          >
            ›
          </button>
          <span class="note count">
            {found.length === 0 ? "None" : `${page * PAGE + 1}–${page * PAGE + shown.length} of ${found.length}`}
          </span>
        </div>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <section class="scroll" tabIndex={0} aria-label={`${label} table`}>
        <table class="data">
          <thead>
            <tr>{[...head.keys()].map(heading)}</tr>
          </thead>
          <tbody>
            {shown.map(([name, ...cells]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {cellsOf?.([name, ...cells]).map((cell, k) => <td key={head[k + 1]}>{cell}</td>) ??
                  [...cells.keys()].map((k) => (
                    <td key={k} class={String(cells[k]).length > 24 ? "long" : undefined}>
                      {typeof cells[k] === "number" ? shortNumber(cells[k]) : cells[k]}
                    </td>
                  ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {savable && (
        <p class="downloads">
          <span class="note">Download</span>
          <DataButton name={label.toLowerCase()} head={head} rows={rows} />
        </p>
      )}
    </>
  );
}
