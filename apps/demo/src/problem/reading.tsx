import type { ProblemInput } from "overlap-minmax";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { CONTROLS, type Files, NO_CHOICES, type ReadChoices, type Source } from "../document/source.js";
import { Status } from "../widgets/controls.js";
import { useJob } from "../worker/use-job.js";
import { FirstLines, headingsIn } from "./first-lines.js";
import { ReadControls } from "./read-choices.js";

interface Props {
  readonly files: Files;
  /** How the present problem was read from these files. With none they are new, and are read at once. */
  readonly source?: Source;
  onRead(problem: ProblemInput<string>, files: Files, how: Omit<Source, "key">): void;
  onClose(): void;
}

/** Reads a file once, and again only when the user asks, with the choices that settle what it leaves open. */
export function Reading({ files, source, onRead, onClose }: Props): JSX.Element {
  const host = useRef<HTMLFormElement>(null);
  const [form, setForm] = useState({ ...files, choices: source?.choices ?? NO_CHOICES });
  const [request, send] = useState(source ? undefined : form);
  const job = useJob("read", request, [request]);
  const { value: preview } = useJob("preview", form, [form]);
  const needsJob = useJob("needs", job.error ? request : undefined, [request]);
  const needs = job.error && needsJob.from === request ? (needsJob.value ?? []) : [];
  const set = (change: Partial<ReadChoices>): void =>
    setForm((now) => ({ ...now, choices: { ...now.choices, ...change } }));

  useEffect(() => {
    if (!job.value || !job.from) return;
    const { problem, ...told } = job.value;
    const { choices, ...read } = job.from;
    onRead(problem, read, { ...told, choices });
  }, [job.value]);
  // Undo and redo bring back the choices of their step.
  useEffect(() => source && setForm({ ...files, choices: source.choices }), [source?.choices, files.bFile]);
  useEffect(() => {
    const [from, to, value] = needs.find(({ columns }) => columns)?.columns ?? [];
    if (value !== undefined && !form.choices.from) set({ from, to, value });
  }, [needsJob.value]);

  const submit = (event: Event): void => {
    event.preventDefault();
    send({ ...form });
  };
  const goTo = (label: string): void => {
    host.current?.querySelector("details")?.setAttribute("open", "");
    host.current?.querySelector<HTMLElement>(`[aria-label="${label}"]`)?.focus();
  };
  return (
    <form ref={host} class="panel" aria-label="Reading the file" data-own-undo onSubmit={submit}>
      {source && (
        <p>
          Read {files.file.name}: {source.description}.
        </p>
      )}
      {source?.guesses.map(({ message, option }) => (
        <p key={message} class="warning">
          {message}{" "}
          {option && (
            <button type="button" class="small" onClick={() => goTo(CONTROLS[option])}>
              Go to “{CONTROLS[option]}”
            </button>
          )}
        </p>
      ))}
      <Status job={job} />
      {needs.length > 1 && (
        <p class="warning">
          This file needs {new Intl.ListFormat("en-GB").format(needs.map(({ option }) => `“${CONTROLS[option]}”`))}.
          {needs.some(({ columns }) => columns) && " The likely columns are filled in below; check them."}
        </p>
      )}
      <details open={!!job.error || !!source?.guesses.length || (!!request && request.choices !== NO_CHOICES)}>
        <summary>How to read it</summary>
        {preview && preview.rows.length > 0 && <FirstLines {...preview} />}
        <ReadControls
          choices={form.choices}
          headings={preview ? headingsIn(preview) : []}
          needed={needs.flatMap(({ option }) => (option === "edges" ? ["from", "to", "value"] : option))}
          set={set}
          demandsFile={form.bFile}
          onDemandsFile={(bFile) =>
            setForm({ ...form, bFile, choices: bFile ? { ...form.choices, b: "" } : form.choices })
          }
        />
        <div class="row">
          <button type="submit" class="primary">
            Read again
          </button>
          {source && <span class="note count">This replaces the table with the file's. Undo brings it back.</span>}
          {!source && (
            <button type="button" onClick={onClose}>
              Close
            </button>
          )}
        </div>
      </details>
    </form>
  );
}
