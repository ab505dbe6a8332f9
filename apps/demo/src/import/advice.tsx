import type { Remedy } from "overlap-minmax/formats";
import type { JSX } from "preact";
import { controlsOf, noteFor, wordsFor } from "./remedies.js";

/** A refusal or a guess of the reader. */
export interface Finding {
  readonly finding: string;
  readonly remedies: readonly Remedy[];
}

/** What the reader found, and a button for each way to settle it. */
export function Advice(props: Finding & { isRefusal?: boolean; onFollow(remedy: Remedy): void }): JSX.Element {
  const remedies = props.remedies.filter((remedy) => controlsOf(remedy).length > 0);
  const buttons = new Map(remedies.map((remedy) => [wordsFor(remedy), remedy]));
  return (
    <div class={props.isRefusal ? "advice" : "advice warning"}>
      <p class={props.isRefusal ? "fault" : undefined} role={props.isRefusal ? "alert" : undefined}>
        {props.finding.replace(/(?<![.?])$/, ".")}
      </p>
      <div class="remedies">
        {[...buttons].map(([words, remedy]) => (
          <span key={words}>
            <button type="button" onClick={() => props.onFollow(remedy)}>
              {words}
            </button>{" "}
            <span class="note">{noteFor(remedy)}</span>
          </span>
        ))}
      </div>
    </div>
  );
}
