// A plain sparse solve under min-shifted, to measure against. It is given y*, validates nothing, and has no tie rule
// beyond a fixed margin and no compensated sums. On `generate`'s sparse family its x agrees with the solver's.
const least = (p: number, q: number): number => (p + q - Math.abs(p - q)) * 0.5;
const most = (p: number, q: number): number => (p + q + Math.abs(p - q)) * 0.5;
const term = (a: number, x: number): number => least(a, x) / (least(a, x) + 1 - most(0, a + x - 1));
const MARGIN = 1e-13;
const SHIFT = 12;
const WIDTH = 1 << SHIFT;

export interface Csr {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: Int32Array;
  readonly columnIndex: Int32Array;
  readonly values: Float64Array;
}

interface Dealt {
  readonly a: Float64Array;
  readonly row: Int32Array;
  readonly column: Uint16Array;
}

interface Sorted {
  readonly start: Int32Array;
  readonly a: Float64Array;
  readonly row: Int32Array;
  readonly term: Float64Array;
}

/** The bands' memory, kept between calls: the first touch of it takes about as long as the rest of the solve. */
let kept: Dealt | undefined;

function inverse(a: number, target: number): number {
  const rising = target / (1 - target);
  if (rising <= least(a, 1 - a) * (1 + MARGIN)) return rising;
  const straight = target * (2 - a);
  return a > 0.5 && straight <= a ? straight : 2 - a / target;
}

function slacksAt({ rows, rowStart, values }: Csr, b: Float64Array, level: number, slack: Float64Array): void {
  for (let i = 0; i < rows; i++) {
    let sum = -b[i];
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) sum += term(values[k], level);
    slack[i] = sum;
  }
}

/** Deals the entries into bands of columns, each small enough to sort within the cache. */
function deal(
  { rows, columns, rowStart, columnIndex, values }: Csr,
  { a, row, column }: Dealt,
): Dealt & { start: Int32Array } {
  const count = values.length;
  const start = new Int32Array((columns >> SHIFT) + 2);
  for (let k = 0; k < count; k++) start[(columnIndex[k] >> SHIFT) + 1]++;
  for (let band = 1; band < start.length; band++) start[band] += start[band - 1];
  const next = start.slice();
  for (let i = 0; i < rows; i++)
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      const place = next[columnIndex[k] >> SHIFT]++;
      a[place] = values[k];
      row[place] = i;
      column[place] = columnIndex[k] & (WIDTH - 1);
    }
  return { start, a, row, column };
}

function sortBand({ a, row, column }: Dealt, from: number, to: number, level: number, sorted: Sorted): void {
  const { start } = sorted;
  start.fill(0);
  for (let k = from; k < to; k++) start[column[k] + 2]++;
  for (let j = 0; j < WIDTH; j++) start[j + 2] += start[j + 1];
  for (let k = from; k < to; k++) {
    const place = start[column[k] + 1]++;
    sorted.a[place] = a[k];
    sorted.row[place] = row[k];
  }
  for (let k = 0; k < to - from; k++) sorted.term[k] = term(sorted.a[k], level);
}

/** Reads the slacks that the next columns need in one loop, so that their cache misses overlap. */
function touch(slack: Float64Array, row: Int32Array, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += slack[row[k]];
  return sum;
}

function lowerColumns(
  { start, a, row, term: terms }: Sorted,
  first: number,
  end: number,
  level: number,
  slack: Float64Array,
  x: Float64Array,
  offset: number,
): void {
  for (let j = first; j < end; j++) {
    let floor = 0;
    for (let k = start[j]; k < start[j + 1] && floor < level - MARGIN; k++)
      if (slack[row[k]] < terms[k]) floor = Math.max(floor, inverse(a[k], terms[k] - most(0, slack[row[k]])));
    if (floor >= level - MARGIN) floor = level;
    else for (let k = start[j]; k < start[j + 1]; k++) slack[row[k]] += term(a[k], floor) - terms[k];
    x[offset + j] = floor;
  }
}

function leastSlack(
  { rows, rowStart, columnIndex, values }: Csr,
  b: Float64Array,
  x: Float64Array,
  gathered: Float64Array,
): number {
  let worst = Infinity;
  for (let first = 0; first < rows; first += 1024) {
    const [last, from] = [Math.min(rows, first + 1024), rowStart[first]];
    for (let k = from, end = rowStart[last]; k < end; k++) gathered[k - from] = x[columnIndex[k]];
    for (let i = first; i < last; i++) {
      let sum = -b[i];
      for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) sum += term(values[k], gathered[k - from]);
      worst = Math.min(worst, sum);
    }
  }
  return worst;
}

/** For CSR with about ten entries in each row and column. It sums the rows twice, as the search for y* does. */
export function plainSolve(
  A: Csr,
  b: Float64Array,
  level: number,
): { x: Float64Array; leastSlack: number; touched: number } {
  const [slack, x, room, count] = [new Float64Array(A.rows), new Float64Array(A.columns), 1 << 16, A.values.length];
  slacksAt(A, b, level, slack);
  slacksAt(A, b, level, slack);
  if (kept?.a.length !== count)
    kept = { a: new Float64Array(count), row: new Int32Array(count), column: new Uint16Array(count) };
  const bands = deal(A, kept);
  const sorted = {
    start: new Int32Array(WIDTH + 2),
    a: new Float64Array(room),
    row: new Int32Array(room),
    term: new Float64Array(room),
  };
  let touched = 0;
  for (let band = 0; band * WIDTH < A.columns; band++) {
    sortBand(bands, bands.start[band], bands.start[band + 1], level, sorted);
    const width = Math.min(WIDTH, A.columns - band * WIDTH);
    for (let j = 0; j < width; j += 64) {
      const end = Math.min(width, j + 64);
      touched += touch(slack, sorted.row, sorted.start[j], sorted.start[end]);
      lowerColumns(sorted, j, end, level, slack, x, band * WIDTH);
    }
  }
  return { x, leastSlack: leastSlack(A, b, x, sorted.term), touched };
}
