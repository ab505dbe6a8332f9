import { createContext, type JSX } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { Draft } from "../document/draft.js";
import { start } from "../worker/pool.js";
import { useJob } from "../worker/use-job.js";
import { Status } from "./controls.js";

/** Whether what is shown answers an earlier draft. It cannot be downloaded then, lest it pass for the present answer. */
export const Outdated = createContext(false);

export function saveFile(name: string, parts: string[]): void {
  const link = Object.assign(document.createElement("a"), {
    download: name,
    href: URL.createObjectURL(new Blob(parts)),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves the numbers behind a table or a chart. */
export function DataButton({
  name,
  ...table
}: {
  name: string;
  head: readonly string[];
  rows: readonly (readonly (string | number)[])[];
}): JSX.Element {
  const save = (): void => void start("csv", table, ({ value }) => value && saveFile(`${name}.csv`, value));
  return (
    <button
      type="button"
      class="small quiet"
      aria-label={`Download ${name}.csv`}
      disabled={useContext(Outdated)}
      onClick={save}
    >
      CSV
    </button>
  );
}

function Download({ draft, name }: { draft: Draft; name: string }): JSX.Element {
  const [request, ask] = useState<{ draft: Draft; name: string }>();
  const job = useJob("download", request, [request]);
  const isOutdated = useContext(Outdated);
  useEffect(() => job.value && saveFile(name, job.value), [job.value]);
  // A download that failed or was cancelled is forgotten with its draft, so that it cannot be started again.
  useEffect(() => {
    if (job.error !== undefined && (isOutdated || request?.draft !== draft)) ask(undefined);
  }, [draft, isOutdated, job.error]);
  return (
    <>
      <button
        type="button"
        class="small quiet"
        aria-label={`Download ${name}`}
        disabled={isOutdated || job.busy}
        onClick={() => ask({ draft, name })}
      >
        {name}
      </button>
      <Status job={job} />
    </>
  );
}

export function Downloads({ draft, names }: { draft: Draft; names: readonly string[] }): JSX.Element {
  return (
    <div class="downloads">
      <span class="note">Download</span>
      {names.map((name) => (
        <Download key={name} draft={draft} name={name} />
      ))}
    </div>
  );
}
