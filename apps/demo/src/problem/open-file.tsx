import type { ProblemInput } from "overlap-minmax";
import type { JSX, TargetedEvent } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Choice, Field, Status } from "../widgets/controls.js";
import type { ReadChoices } from "../worker/read.js";
import { useJob } from "../worker/use-job.js";

const NO_CHOICES: ReadChoices = { b: "", scale: "", blank: "", sheet: "", from: "", to: "", value: "", repeats: "" };
const REPEATS = [
  ["", "refuse"],
  ["max", "max"],
  ["min", "min"],
  ["sum", "sum"],
  ["mean", "mean"],
] as const;

/** Takes a file from the picker, or one that is dropped anywhere on the page. */
export function FileButton({ onFile }: { onFile(file: File): void }): JSX.Element {
  useEffect(() => {
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") onFile(event.dataTransfer.files[0]);
    };
    document.ondragover = drop;
    document.ondrop = drop;
  }, []);
  const pick = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    if (currentTarget.files?.[0]) onFile(currentTarget.files[0]);
    // Else the same file could not be picked twice.
    currentTarget.value = "";
  };
  return (
    <label class="button primary">
      Open a file
      <input type="file" class="unseen" onChange={pick} />
    </label>
  );
}

interface Props {
  readonly file: File;
  onRead(problem: ProblemInput<string>): void;
  onClose(): void;
}

/** Reads a file once, and again only when the user asks, with the choices that settle what it leaves open. */
export function Reading({ file, onRead, onClose }: Props): JSX.Element {
  const [form, setForm] = useState({ file, choices: NO_CHOICES });
  const [sent, send] = useState<typeof form>();
  const choices = form.file === file ? form.choices : NO_CHOICES;
  const request = useMemo(() => (sent?.file === file ? sent : { file, choices: NO_CHOICES }), [file, sent]);
  const job = useJob("read", request, [request]);
  const { value: headings = [] } = useJob("headings", file, [file]);
  useEffect(() => job.value && onRead(job.value.problem), [job.value]);
  const read = job.from === request ? job.value : undefined;
  const set = (change: Partial<ReadChoices>): void => setForm({ file, choices: { ...choices, ...change } });
  const field = (
    key: Exclude<keyof ReadChoices, "bFile">,
    label: string,
    suggestions: readonly string[] = [],
    hint?: string,
  ): JSX.Element => (
    <Field
      label={label}
      size={17}
      hint={hint}
      suggestions={suggestions}
      value={choices[key]}
      onChange={(text) => set({ [key]: text })}
    />
  );
  const submit = (event: Event): void => {
    event.preventDefault();
    send({ file, choices });
  };
  return (
    <form class="panel" aria-label="Reading the file" data-own-undo onSubmit={submit}>
      {read && (
        <p>
          Read {file.name}: {read.description}.
        </p>
      )}
      {read?.warnings.map((warning) => (
        <p key={warning} class="warning">
          {warning}
        </p>
      ))}
      <Status job={job} />
      <details open={!!job.error || !!read?.warnings.length || request.choices !== NO_CHOICES}>
        <summary>How to read it</summary>
        <div class="row">
          {field("b", "Demands", ["last", ...headings], "column, numbers, or name=1")}
          {field("scale", "Scale of the file", ["max"], "a number, or max")}
          {field("blank", "Empty cells", ["0"], "refuse")}
          {field("sheet", "Sheet", [], "name, or number")}
          <label>
            Demands from a file
            <input type="file" onChange={(event) => set({ bFile: event.currentTarget.files?.[0] })} />
          </label>
        </div>
        <fieldset class="row">
          <legend>Edge columns, if each line is one cell of the table</legend>
          {field("from", "Variable column", headings)}
          {field("to", "Constraint column", headings)}
          {field("value", "Value column", headings)}
          <Choice
            label="Repeated pairs"
            value={choices.repeats}
            options={REPEATS}
            onChange={(repeats) => set({ repeats })}
          />
        </fieldset>
        <div class="row">
          <button type="submit" class="primary">
            Read again
          </button>
          <button type="button" onClick={onClose}>
            Close
          </button>
        </div>
      </details>
    </form>
  );
}
