/** The most that an .xlsx file may unpack to, and the most cells that the filled part of a sheet may span. */
export const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
export const MAX_SHEET_CELLS = 10_000_000;
