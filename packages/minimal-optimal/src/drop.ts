import type { Arithmetic } from "@overlap-minmax/arithmetic";
import type { Floor, Point } from "@overlap-minmax/system/internal";

/** Whether variable j is above its floor, if only by less than the last place of its value. */
export function canDrop<T>(ar: Arithmetic<T>, point: Point<T>, j: number, floor: Floor<T>): boolean {
  return floor.spendsRow === true || ar.compare(floor.value, point.x[j]) < 0;
}

/** The paper's one step: variable j drops to its floor, and a row whose slack it takes is tight from then on. */
export function drop<T>(ar: Arithmetic<T>, point: Point<T>, j: number, { value, row, spendsRow }: Floor<T>): void {
  if (ar.compare(value, point.x[j]) < 0) point.lower(j, value);
  if (spendsRow && row !== null) point.tighten?.(row, j);
}
