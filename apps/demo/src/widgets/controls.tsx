import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import type { Job } from "../worker/use-job.js";

/** A card is one of the page's questions; a `part` is a card under one. */
export function Card(props: {
  title: string;
  part?: boolean;
  /** Controls that stand beside the title. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  const Heading = props.part ? "h3" : "h2";
  return (
    <section class="card" aria-label={props.title} tabIndex={-1}>
      <div class="card-head">
        <Heading>{props.title}</Heading>
        {props.actions}
      </div>
      {props.children}
    </section>
  );
}

/** A part of a card that is folded away until it is wanted. */
export function Fold(props: {
  title: string;
  isOpen?: boolean;
  onToggle?(isOpen: boolean): void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <details open={props.isOpen} onToggle={(event) => props.onToggle?.(event.currentTarget.open)}>
      <summary>{props.title}</summary>
      {props.children}
    </details>
  );
}

/** A button that shows and hides something elsewhere. It may tell how many things that holds. */
export function Toggle(props: {
  text: string;
  count?: number;
  isOn: boolean;
  onChange(isOn: boolean): void;
}): JSX.Element {
  return (
    <button type="button" class="toggle" aria-expanded={props.isOn} onClick={() => props.onChange(!props.isOn)}>
      {props.text}
      {!!props.count && ` (${props.count})`}
    </button>
  );
}

/** Takes the user to a control, and opens the folds that it lies in. */
export function focusOn(selector: string): void {
  const control = document.querySelector<HTMLElement>(selector);
  for (let fold = control?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
  control?.focus();
}

export function Fault({ text }: { text: string }): JSX.Element {
  return (
    <p class="fault" role="alert">
      {text}
    </p>
  );
}

export function Status({ job }: { job: Job<unknown> }): JSX.Element | null {
  if (job.resume)
    return (
      <p role="status">
        Cancelled.{" "}
        <button type="button" class="small" onClick={job.resume}>
          Start again
        </button>
      </p>
    );
  if (job.error) return <Fault text={job.error} />;
  if (!job.busy) return null;
  return (
    <p class="busy">
      <progress aria-label={job.progress?.stage ?? "working"} value={job.progress?.fraction ?? 0} />{" "}
      <button type="button" class="small" onClick={job.cancel}>
        Cancel
      </button>
    </p>
  );
}

export function Choice<Value extends string | number>(props: {
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  isNeeded?: boolean;
  onChange(value: Value): void;
}): JSX.Element {
  return (
    <label>
      {props.label}
      <select
        aria-label={props.label}
        aria-required={props.isNeeded}
        value={props.value}
        onChange={(event) => props.onChange(props.options[event.currentTarget.selectedIndex][0])}
      >
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Field(props: {
  label: string;
  value: string;
  hint?: string;
  title?: string;
  size?: number;
  disabled?: boolean;
  isInvalid?: boolean;
  isNeeded?: boolean;
  suggestions?: readonly string[];
  onChange(value: string): void;
}): JSX.Element {
  const list = useId();
  return (
    <label>
      {props.label}
      <input
        type="text"
        size={props.size ?? 8}
        spellcheck={false}
        placeholder={props.hint}
        title={props.title}
        disabled={props.disabled}
        aria-invalid={props.isInvalid}
        aria-label={props.label}
        aria-required={props.isNeeded}
        list={props.suggestions?.length ? list : undefined}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
      <datalist id={list}>
        {props.suggestions?.map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </label>
  );
}
