import { MinmaxError } from "@overlap-minmax/arithmetic";

export {
  badIndex,
  checkDimension,
  checkKeys,
  checkList,
  isIndex,
  isList,
  MAX_DIMENSION,
  unwrap,
} from "@overlap-minmax/system/internal";

/** The most stored entries. */
export const MAX_ENTRIES = 100_000_000;

export function checkEntryCount(count: number, place: string): void {
  if (count > MAX_ENTRIES)
    throw new MinmaxError("too-large", place, `${count} entries are above the limit of ${MAX_ENTRIES}`);
}
