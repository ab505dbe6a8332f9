import type { JSX } from "preact";
import { CONTROLS, EDGE_LIST, type ReadChoices } from "../document/source.js";
import { Choice, Field } from "../widgets/controls.js";

interface Props {
  readonly choices: ReadChoices;
  readonly headings: readonly string[];
  /** The options that the file cannot be read without. */
  readonly needed: readonly string[];
  readonly demandsFile?: File;
  set(change: Partial<ReadChoices>): void;
  onDemandsFile(file: File | undefined): void;
}

type Key = keyof ReadChoices;

const LABELS = {
  ...CONTROLS,
  edges: EDGE_LIST,
  from: "Variable column",
  to: "Constraint column",
  value: "Value column",
};

/** One control for each option of the reader. */
export function ReadControls({ choices, headings, needed, demandsFile, set, onDemandsFile }: Props): JSX.Element {
  const field = (key: Key, suggestions: readonly string[], hint?: string): JSX.Element => (
    <Field
      key={key}
      label={LABELS[key]}
      size={17}
      isNeeded={needed.includes(key)}
      hint={hint}
      suggestions={suggestions}
      value={choices[key]}
      onChange={(text) => set({ [key]: text })}
    />
  );
  const choice = (key: Key, usual: string, values: readonly string[]): JSX.Element => (
    <Choice
      label={LABELS[key]}
      value={choices[key]}
      isNeeded={needed.includes(key)}
      options={[["", usual], ...values.map((value) => [value, value] as const)]}
      onChange={(value: string) => set({ [key]: value })}
    />
  );
  return (
    <>
      <div class="row">
        {field("b", ["last", ...headings], "column, or list")}
        {field("scale", ["max"], "a number, or max")}
        {field("blank", ["0"], "refuse")}
        {field("sheet", [], "name, or number")}
        {demandsFile ? (
          <button type="button" onClick={() => onDemandsFile(undefined)}>
            Stop using the demands in {demandsFile.name}
          </button>
        ) : (
          <label>
            Demands from a file
            <input type="file" onChange={(event) => onDemandsFile(event.currentTarget.files?.[0])} />
          </label>
        )}
      </div>
      <fieldset class="row" aria-label={CONTROLS.edges} tabIndex={-1}>
        <legend>{CONTROLS.edges}, for a list in which each line is one cell of the table</legend>
        {(["from", "to", "value"] as const).map((key) => field(key, headings))}
        {choice("repeats", "refuse", ["max", "min", "sum", "mean"])}
        {choice("edges", "guess", ["none"])}
      </fieldset>
      <fieldset class="row">
        <legend>What is guessed otherwise</legend>
        {choice("header", "guess", ["yes", "no"])}
        {field("names", ["none", ...headings], "guess")}
        {field("ignore", headings, "names")}
        {choice("decimal", "guess", [".", ","])}
        {choice("comments", "guess", ["skip", "keep"])}
        {(["cost", "weights", "lower", "upper"] as const).map((key) => field(key, headings, "row, or list"))}
      </fieldset>
    </>
  );
}
