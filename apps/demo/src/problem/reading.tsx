import type { ProblemInput } from "overlap-minmax";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { CONTROLS, type Files, NO_CHOICES, type ReadChoices, type Source } from "../document/source.js";
import { Status } from "../widgets/controls.js";
import { Table } from "../widgets/table.js";
import { useJob } from "../worker/use-job.js";
import { ReadControls } from "./read-choices.js";

interface Props {
  readonly files: Files;
  /** How the present problem was read from these files. With none they are new, and are read at once. */
  readonly source?: Source;
  onRead(problem: ProblemInput<string>, files: Files, how: Omit<Source, "key">): void;
  onClose(): void;
}

const ROLES = { from: "variable", to: "constraint", value: "entry", b: "demand" } as const;

/** The first lines of a file, under the roles that the choices give to their columns. */
function Preview({
  lines: [head, ...rows],
  choices,
}: {
  lines: readonly string[][];
  choices: ReadChoices;
}): JSX.Element {
  const titled = head.map((heading, c) => {
    const key = (["from", "to", "value", "b"] as const).find(
      (one) => choices[one] === heading || (one !== "b" && choices[one] === String(c + 1)),
    );
    return key ? `${heading}: the ${ROLES[key]}` : heading;
  });
  return <Table label="First lines" head={["line", ...titled]} rows={rows.map((row, r) => [String(r + 2), ...row])} />;
}

/** Reads a file once, and again only when the user asks, with the choices that settle what it leaves open. */
export function Reading({ files, source, onRead, onClose }: Props): JSX.Element {
  const host = useRef<HTMLFormElement>(null);
  const [form, setForm] = useState({ ...files, choices: source?.choices ?? NO_CHOICES });
  const [request, send] = useState(source ? undefined : form);
  const job = useJob("read", request, [request]);
  const { value: lines = [] } = useJob("firstLines", files.file, [files.file]);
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
  useEffect(() => source && setForm({ ...files, choices: source.choices }), [source?.choices]);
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
          {needs.some(({ columns }) => columns) && " The likely columns are filled in below."}
        </p>
      )}
      <details open={!!job.error || !!source?.guesses.length || (!!request && request.choices !== NO_CHOICES)}>
        <summary>How to read it</summary>
        {lines.length > 1 && <Preview lines={lines} choices={form.choices} />}
        <ReadControls
          choices={form.choices}
          headings={(lines[0] ?? []).filter((cell) => /^\p{L}/u.test(cell))}
          needed={needs.flatMap(({ option }) => (option === "edges" ? ["from", "to", "value"] : option))}
          set={set}
          onDemandsFile={(bFile) => setForm({ ...form, bFile })}
        />
        <div class="row">
          <button type="submit" class="primary">
            Read again
          </button>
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
