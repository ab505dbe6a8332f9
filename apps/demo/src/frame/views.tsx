import type { ComponentChildren, JSX, TargetedKeyboardEvent } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { isSolved, type Outcome } from "../answer/outcome.js";
import type { AnswerState } from "../answer/use-answer.js";
import { Why } from "../answer/why.js";
import type { Editing } from "../document/history.js";
import { Flows } from "../flows/flows.js";
import { WhatIf } from "../what-if/what-if.js";
import { VIEWS, type View } from "./parts.js";

interface Props extends Editing {
  readonly answer: AnswerState;
  readonly view: View;
  onView(view: View): void;
}

const MOVES: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: -1 };

const Nothing = ({ text }: { text: string }): JSX.Element => <p class="card note nothing">{text}</p>;

function contentOf(view: View, outcome: Outcome, { draft, update }: Editing): JSX.Element {
  if (view === "What if") return <WhatIf outcome={outcome} compared={draft.compared} update={update} />;
  if (!isSolved(outcome)) return <Nothing text="This needs a solution, and the problem is infeasible." />;
  if (view === "Flows") return <Flows {...outcome} />;
  if (outcome.draft.large) return <Nothing text="The steps are shown for problems that fit the grid." />;
  return <Why {...outcome} />;
}

function Tabs({ view, onView }: Pick<Props, "view" | "onView">): JSX.Element {
  const onKeyDown = ({ key, currentTarget }: TargetedKeyboardEvent<HTMLDivElement>): void => {
    if (!(key in MOVES)) return;
    const next = (VIEWS.indexOf(view) + MOVES[key] + VIEWS.length) % VIEWS.length;
    onView(VIEWS[next]);
    currentTarget.querySelectorAll("button")[next].focus();
  };
  return (
    <div role="tablist" aria-label="More about the answer" onKeyDown={onKeyDown}>
      {VIEWS.map((one) => (
        <button
          key={one}
          type="button"
          role="tab"
          aria-selected={one === view}
          tabIndex={one === view ? 0 : -1}
          onClick={() => onView(one)}
        >
          {one}
        </button>
      ))}
    </div>
  );
}

/** What there is to see beyond the answer, one view at a time. */
export function Views({ draft, update, answer, view, onView }: Props): JSX.Element {
  const { outcome, isCurrent, isWithheld } = answer;
  // Charts are costly to draw, so they wait for a new answer, and are not drawn again at each key.
  const content = useMemo(
    () => outcome && contentOf(view, outcome, { draft, update }),
    [view, outcome, draft.compared],
  );
  // A view that has been left keeps what it last showed, and does no work until it is shown again.
  const { current: contents } = useRef(new Map<View, ComponentChildren>());
  contents.set(view, content);
  return (
    <div class="views" tabIndex={-1}>
      <Tabs view={view} onView={onView} />
      <div role="tabpanel" aria-label={`The view ${view}`} class="stack">
        {isWithheld && <Nothing text="This follows once there is an answer." />}
        <div hidden={answer.unread !== undefined} class={isWithheld ? "withheld" : isCurrent ? undefined : "stale"}>
          {VIEWS.map((one) => (
            <section key={one} aria-label={one} hidden={one !== view}>
              <h2 class="for-readers">{one}</h2>
              {contents.get(one)}
            </section>
          ))}
        </div>
      </div>
    </div>
  );
}
