import type { JSX } from "preact";
import { type ChoiceKey, CONTROLS, EDGE_LIST, type ReadChoices } from "../document/source.js";
import { Choice, Field } from "../widgets/controls.js";

export interface ChoicesProps {
  readonly choices: ReadChoices;
  readonly headings: readonly string[];
  /** The controls to draw. */
  readonly keys: readonly ChoiceKey[];
  /** Those that the file cannot be read without. */
  readonly needed: readonly ChoiceKey[];
  readonly demandsFile?: File;
  set(change: Partial<ReadChoices>): void;
  onDemandsFile(file: File | undefined): void;
}

export const LABELS = {
  ...CONTROLS,
  edges: EDGE_LIST,
  from: "Variable column",
  to: "Constraint column",
  value: "Value column",
};

/** What an empty control means, and its `values` if those are all, or else what it `suggests`. */
interface Control {
  readonly hint?: string;
  readonly values?: readonly string[];
  readonly suggests?: readonly string[];
  readonly takesHeadings?: boolean;
}

const COLUMN = { takesHeadings: true };
const LIST = { hint: "row, or list", takesHeadings: true };
const ENCODINGS = ["utf-8", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk", "big5", "euc-kr"];

const SECTIONS = {
  [`${CONTROLS.edges}, if each line is one link`]: {
    from: COLUMN,
    to: COLUMN,
    value: COLUMN,
    repeats: { hint: "refuse", values: ["max", "min", "sum", "mean"] },
    edges: { hint: "guess", values: ["none"] },
  },
  "Demands and units": {
    b: { hint: "number, or column", suggests: ["last"], takesHeadings: true },
    scale: { hint: "number, or max", suggests: ["max"] },
    blank: { hint: "refuse", suggests: ["0"] },
  },
  "What is guessed otherwise": {
    sheet: { hint: "name, or number" },
    encoding: { hint: "guess", suggests: ENCODINGS },
    header: { hint: "guess", values: ["yes", "no"] },
    names: { hint: "guess", suggests: ["none"], takesHeadings: true },
    ignore: { hint: "names", takesHeadings: true },
    decimal: { hint: "guess", values: [".", ","] },
    comments: { hint: "guess", values: ["skip", "keep"] },
  },
  "Lists, with a number for each variable": { cost: LIST, weights: LIST, lower: LIST, upper: LIST },
} satisfies Record<string, Partial<Record<ChoiceKey, Control>>>;

function DemandsFile({ demandsFile, onDemandsFile }: ChoicesProps): JSX.Element {
  return demandsFile ? (
    <button type="button" onClick={() => onDemandsFile(undefined)}>
      Stop using the demands in {demandsFile.name}
    </button>
  ) : (
    <label class="button">
      Demands from a file
      <input type="file" class="unseen" onChange={(event) => onDemandsFile(event.currentTarget.files?.[0])} />
    </label>
  );
}

/** The controls of some of the reader's options, under their headings. */
export function ReadControls(props: ChoicesProps): JSX.Element {
  const { choices, headings, keys, needed, set } = props;
  const control = ([key, { hint = "", values, suggests = [], takesHeadings }]: [ChoiceKey, Control]): JSX.Element => {
    const common = {
      label: LABELS[key],
      value: choices[key],
      isNeeded: needed.includes(key),
      onChange: (text: string) => set({ [key]: text }),
    };
    return values ? (
      <Choice key={key} {...common} options={[["", hint], ...values.map((value) => [value, value] as const)]} />
    ) : (
      <Field key={key} {...common} hint={hint} suggestions={[...suggests, ...(takesHeadings ? headings : [])]} />
    );
  };
  return (
    <>
      {Object.entries(SECTIONS).map(([title, all]) => {
        const controls = (Object.entries(all) as [ChoiceKey, Control][]).filter(([key]) => keys.includes(key));
        const has = (key: ChoiceKey): boolean => key in all && keys.includes(key);
        return (
          controls.length > 0 && (
            <fieldset key={title} class="fields" aria-label={has("from") ? CONTROLS.edges : undefined} tabIndex={-1}>
              <legend>{title}</legend>
              {controls.map(control)}
              {has("b") && <DemandsFile {...props} />}
            </fieldset>
          )
        );
      })}
    </>
  );
}
