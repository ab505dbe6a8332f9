// The error estimate takes an ordinary problem. With faults, that has a row for each loss that mattered.
import { type FaultPoint, type FaultSystem, fewLosses, type LossList } from "@overlap-minmax/faults/internal";
import { estimateErrors, type Origin, type Stops } from "@overlap-minmax/minimal-optimal/internal";
import { type SumPoint, toleranceAt } from "@overlap-minmax/problem/internal";
import type { Prepared } from "../prepare.js";

/** The uncertain variables, given the losses that a selection met. The worst loss of each row near its demand joins them. */
export function doubtsWithLosses(
  prepared: Prepared,
  rows: LossList,
  origin: Origin<unknown>,
  checked: SumPoint<unknown>,
  stops: Stops<unknown>,
): number[] {
  const { ar, b, model } = prepared.system;
  for (let band = toleranceAt(model, ar.one); ; ) {
    const isNear = (i: number): boolean => ar.compare(checked.residual(i), ar.mul(band, ar.add(ar.one, b[i]))) <= 0;
    // A problem needs a row, even if none is near.
    for (let i = 0; i < b.length; i++) if (i === 0 || isNear(i)) rows.add((checked as FaultPoint<unknown>).lossOf(i));
    const { system } = prepared.withLosses(rows.losses);
    const found = estimateErrors(system, origin, system.at(checked.x), stops);
    if (ar.compare(found.band, band) <= 0) return found.listed;
    band = found.band;
    // With errors that large, a loss that is not the worst as computed may be so in truth.
    for (const loss of fewLosses(prepared.faults as FaultSystem<unknown>) ?? []) rows.add(loss);
  }
}
