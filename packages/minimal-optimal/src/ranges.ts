import type { Point, PointSystem } from "@overlap-minmax/system/internal";

/** Each variable's least and greatest value over all solutions below a point: its floor there, and its value. */
export function rangesBelow<T>({ columns, monitor }: PointSystem<T>, point: Point<T>): { min: T; max: T }[] {
  return Array.from(point.x, (max, j) => {
    monitor.advance("iteration", j, columns);
    return { min: point.floor(j).value, max };
  });
}
