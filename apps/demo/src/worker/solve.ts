import wasmUrl from "highs/runtime?url";
import { type Problem, type Result, type StepOptions, solve as solveInOrder } from "overlap-minmax";
import { readItems } from "overlap-minmax/formats";
import type * as Search from "overlap-minmax/least-cost";
import { backendOf, type Draft, parse } from "../document/draft.js";
import type { News } from "./pool.js";

export const onProgress = (progress: News<never>["progress"]): void => postMessage({ progress });

/** For least cost, which gives its best so far at the time limit. */
export const SEARCH = { onProgress, locateFile: (): string => wasmUrl, timeLimit: 20 };
export const loadSearch = (): Promise<typeof Search> => import("overlap-minmax/least-cost");

export function setUp(draft: Draft): { problem: Problem; options: StepOptions } {
  const { backend, select } = draft;
  const order = readItems(draft.order).filter(Boolean);
  const precision = backend === "decimal" || backend === "exact" ? Number(draft.precision) : undefined;
  return {
    problem: parse(draft).problem,
    options: { backend, precision, onProgress, order: select === "order" ? order : undefined },
  };
}

export async function solve(draft: Draft): Promise<Result> {
  const { problem, options } = setUp(draft);
  if (draft.select !== "least-cost")
    return solveInOrder(problem, { ...options, select: draft.select, bestEffort: true });
  return (await loadSearch()).leastCost(problem, { ...SEARCH, backend: backendOf(draft), bestEffort: true });
}
