import type { ProblemInput } from "overlap-minmax";
import type { Remedy } from "overlap-minmax/formats";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type ChoiceKey, CONTROLS, type Files, NO_CHOICES, type ReadChoices, type Source } from "../document/source.js";
import { Fold, focusOn, Status } from "../widgets/controls.js";
import { useJob } from "../worker/use-job.js";
import { Advice, type Finding } from "./advice.js";
import { FirstLines, headingsIn } from "./first-lines.js";
import { LABELS, ReadControls } from "./read-choices.js";
import { choicesFor, controlsOf } from "./remedies.js";
import { useIsWorkbook } from "./use-is-workbook.js";

interface Props {
  readonly files: Files;
  /** How the present problem was read from these files. With none they are new, and are read at once. */
  readonly source?: Source;
  onRead(problem: ProblemInput<string>, files: Files, how: Omit<Source, "key">): void;
  onRefused(isRefused: boolean): void;
  onClose(): void;
}

const ALL_KEYS = Object.keys(NO_CHOICES) as ChoiceKey[];

/** The file's own name stands above a refusal or a guess already. */
function placed(place: string, finding: string, { name }: File): string {
  const within = place === name ? "" : place.replace(`${name}, `, "");
  return within === place ? `${place}: ${finding}` : `In the file${within && `, at ${within}`}: ${finding}`;
}

/** Earlier releases stored a guess as its message, with the option that settles it. */
const findingOf = ({ message, option, place, finding, remedies }: Source["guesses"][number], file: File): Finding => ({
  finding: place && finding ? placed(place, finding, file) : (finding ?? message),
  remedies: remedies ?? (option ? [{ option, value: "", isExample: true }] : []),
});

/** Reads a file once, and again only when the user asks, with the choices that settle what it leaves open. */
export function Reading({ files, source, onRead, onRefused, onClose }: Props): JSX.Element {
  const fresh = { ...files, choices: { ...NO_CHOICES, ...source?.choices } };
  const [form, setForm] = useState(fresh);
  const [request, send] = useState(source ? undefined : form);
  const [isUnfolded, unfold] = useState(false);
  /** From a refusal until the file is read: the controls that it has been seen to need. */
  const [asked, setAsked] = useState<readonly ChoiceKey[]>();
  const job = useJob("read", request, [request]);
  const { value: preview } = useJob("preview", form, [form]);
  const needsJob = useJob("needs", job.error && !job.resume ? request : undefined, [request]);
  const needs = job.error && needsJob.from === request ? (needsJob.value ?? []) : [];
  const refusal = job.error === undefined ? undefined : job.details?.refusal;
  const needed = needs.flatMap(controlsOf);
  const set = (change: Partial<ReadChoices>): void =>
    setForm((now) => ({ ...now, choices: { ...now.choices, ...change } }));
  const settle = (): void => {
    setForm(fresh);
    send(undefined);
    setAsked(undefined);
  };

  useEffect(() => {
    if (!job.value || !job.from) return;
    const { problem, ...told } = job.value;
    const { choices, ...read } = job.from;
    onRead(problem, read, { ...told, choices });
    unfold(false);
  }, [job.value]);
  // A reading that succeeds, an undo and a redo each bring the choices of their step.
  useLayoutEffect(() => source && settle(), [source, files.bFile]);
  useLayoutEffect(() => {
    // The error of a request that has been withdrawn lingers for a moment.
    if (!request || job.error === undefined) return;
    const examples = refusal?.remedies.filter(({ isExample }) => isExample).flatMap(controlsOf) ?? [];
    setAsked((now = []) => [...now, ...examples, ...needed]);
    const columns = needs.find((need) => need.columns)?.columns;
    if (columns && !form.choices.from) set(choicesFor({ option: "edges", value: columns }));
  }, [job.error, job.details, needsJob.value]);
  useLayoutEffect(() => {
    onRefused(asked !== undefined);
    if (asked && !source) document.querySelector(".reading-file")?.scrollIntoView({ block: "nearest" });
    return () => onRefused(false);
  }, [asked !== undefined]);

  const submit = (event: Event): void => {
    event.preventDefault();
    send({ ...form });
  };
  const follow = (remedy: Remedy): void => {
    if (remedy.isExample) {
      focusOn(`.reading-file [aria-label="${LABELS[controlsOf(remedy)[0]]}"]`);
      return;
    }
    const next = { ...form, choices: { ...form.choices, ...choicesFor(remedy) } };
    setForm(next);
    send(next);
    // The button that has the focus goes with its advice.
    focusOn(".reading-file");
  };
  const controls = (keys: readonly ChoiceKey[]): JSX.Element => (
    <ReadControls
      keys={keys}
      choices={form.choices}
      headings={preview ? headingsIn(preview) : []}
      needed={needed}
      set={set}
      demandsFile={form.bFile}
      onDemandsFile={(bFile) => setForm({ ...form, bFile, choices: bFile ? { ...form.choices, b: "" } : form.choices })}
    />
  );
  // Groups with no failures are warned of beside their controls, for as long as that holds.
  const guesses = source?.guesses.filter(({ option }) => option !== "faults") ?? [];
  const unfit = useIsWorkbook(files.file) ? "encoding" : "sheet";
  const rest = ALL_KEYS.filter((key) => !asked?.includes(key) && (key !== unfit || form.choices[key]));
  const firstLines = !!preview?.rows.length && <FirstLines {...preview} />;
  const readAgain = (
    <div class="row">
      <button type="submit" class="primary">
        Read again
      </button>
      {asked ? (
        <button type="button" onClick={source ? settle : onClose}>
          Close
        </button>
      ) : (
        <span class="note count">This replaces the table with the file's. Undo brings it back.</span>
      )}
    </div>
  );
  return (
    <form class="panel reading-file" aria-label="Reading the file" tabIndex={-1} data-own-undo onSubmit={submit}>
      {asked && <h3>{files.file.name} has not been read yet</h3>}
      {!asked && <p>{source ? `Read ${files.file.name}: ${source.description}.` : `Reading ${files.file.name}…`}</p>}
      {!asked && source && files.bFile && <p>It has the demands in {files.bFile.name}.</p>}
      {!asked &&
        guesses.map((guess) => <Advice key={guess.message} {...findingOf(guess, files.file)} onFollow={follow} />)}
      {refusal ? (
        <Advice isRefusal {...refusal} finding={placed(refusal.place, refusal.finding, files.file)} onFollow={follow} />
      ) : (
        <Status job={job} />
      )}
      {asked && firstLines}
      {needs.length > 1 && (
        <p>
          This file needs {new Intl.ListFormat("en-GB").format(needs.map(({ option }) => `“${CONTROLS[option]}”`))}.
          {needs.some(({ columns }) => columns) && " The likely columns are filled in; check them."}
        </p>
      )}
      {asked && controls(asked)}
      {(asked || source) && (
        <Fold title="How to read it" isOpen={isUnfolded} onToggle={unfold}>
          {!asked && firstLines}
          {controls(rest)}
          {!asked && readAgain}
        </Fold>
      )}
      {asked && readAgain}
    </form>
  );
}
