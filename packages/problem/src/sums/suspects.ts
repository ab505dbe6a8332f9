import { seededRandom, shuffle } from "@overlap-minmax/arithmetic";

/** One row in this many is drawn at random. About as many rows then fail the pass over all of them, in any order. */
const SAMPLE_SPACING = 32;

/** One row in this many is taken for its high demand. If the critical row is among them, one pass is enough. */
const DEMAND_SPACING = 16;
const MOST_OF_A_KIND = 4096;

function randomRows(rows: number): number[] {
  const random = seededRandom(rows);
  const length = Math.min(MOST_OF_A_KIND, Math.ceil(rows / SAMPLE_SPACING));
  return Array.from({ length }, () => Math.floor(random() * rows));
}

/** Roughly the rows with the highest demands, by a threshold from evenly spaced rows. */
function demandingRows(b: Float64Array): number[] {
  const wanted = Math.min(MOST_OF_A_KIND, Math.floor(b.length / DEMAND_SPACING));
  const stride = Math.ceil(b.length / MOST_OF_A_KIND);
  const spaced = new Float64Array(Math.ceil(b.length / stride));
  for (let k = 0; k < spaced.length; k++) spaced[k] = b[k * stride];
  const threshold = spaced.sort()[spaced.length - 1 - Math.floor(wanted / stride)];
  const rows: number[] = [];
  for (let i = 0; i < b.length && rows.length < wanted; i++) if (b[i] > threshold) rows.push(i);
  return rows;
}

/** The rows to solve before any pass over all of them. A poor choice costs only time. */
export function firstSuspects(b: Float64Array): number[] {
  return [...shuffle(demandingRows(b)), ...randomRows(b.length)];
}
