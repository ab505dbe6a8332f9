import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Draft } from "../document/draft.js";
import { start } from "../worker/pool.js";
import { Fault } from "./controls.js";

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
    <button type="button" class="small" aria-label={`Download ${name}.csv`} onClick={save}>
      CSV
    </button>
  );
}

export function Downloads({
  draft,
  names,
  disabled,
}: {
  draft: Draft;
  names: readonly string[];
  disabled?: boolean;
}): JSX.Element {
  const [error, setError] = useState<string>();
  const download = (name: string): void => {
    start("download", { draft, name }, ({ value, error: fault }) => {
      setError(fault);
      if (value) saveFile(name, value);
    });
  };
  return (
    <>
      <p class="downloads">
        <span class="note">Download</span>
        {names.map((name) => (
          <button
            key={name}
            type="button"
            class="small"
            aria-label={`Download ${name}`}
            disabled={disabled}
            onClick={() => download(name)}
          >
            {name}
          </button>
        ))}
      </p>
      {error && <Fault text={error} />}
    </>
  );
}
