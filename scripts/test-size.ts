/** `npm run check` sets this, and runs every test file that imports this module again. */
export const isLongRun: boolean = process.env.LONG_RUNS !== undefined;

/** The size of a test: a quick one for `npm test`, and the full one for `npm run check`. */
export function sized<Size>(quick: Size, full: Size): Size {
  return isLongRun ? full : quick;
}
