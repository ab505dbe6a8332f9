import { constraintName, MinmaxError, messageOf, type Problem, variableName } from "overlap-minmax";
import type { Refusal } from "overlap-minmax/formats";
import type { Finding } from "../import/advice.js";

/** What the page needs to know of an error in order to offer a way on. */
export interface Details {
  /** The solver's option that is at fault. */
  readonly option?: string;
  /** Whether another backend may do what this one could not. */
  readonly isOfBackend: boolean;
  readonly refusal?: Finding & { readonly place: string };
}

/** The place of a fault by the names on the page, since indices such as `lower[2]` are for programs. */
function placeIn(problem: Problem, { location: { key, row, column, option }, place }: MinmaxError): string {
  if (option === "order") return "Lower these first";
  if (option === "precision") return "Digits";
  if (key === "variables" && column !== undefined) return `the name of variable ${column + 1}`;
  if (key === "constraints" && row !== undefined) return `the name of constraint ${row + 1}`;
  const variable = column === undefined ? undefined : variableName(problem, column);
  if (key !== undefined && row !== undefined) return `${constraintName(problem, row)}, ${variable ?? key}`;
  return key !== undefined && variable !== undefined ? `${key} of ${variable}` : place;
}

const isRefusal = (error: MinmaxError): error is Refusal => "remedies" in error;

/** An error as plain data, for the page. */
export function failureOf(error: unknown, problem?: Problem): { error: string; details?: Details } {
  if (!(error instanceof MinmaxError)) return { error: messageOf(error) };
  const details = {
    option: error.location.option,
    isOfBackend: ["unsupported", "not-exact", "too-large", "time-limit"].includes(error.code),
    refusal: isRefusal(error) ? { place: error.place, finding: error.finding, remedies: error.remedies } : undefined,
  };
  return { error: messageOf(problem ? error.at(placeIn(problem, error)) : error), details };
}
