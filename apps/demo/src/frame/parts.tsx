// The ways to move between the parts of the page.
import { shortNumber } from "@overlap-minmax/charts/internal";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { isSolved } from "../answer/outcome.js";
import type { AnswerState } from "../answer/use-answer.js";

/** These share one place under the answer and the problem. */
export const VIEWS = ["Flows", "Why", "What if"] as const;
export type View = (typeof VIEWS)[number];

const PARTS = ["Answer", "Problem", ...VIEWS] as const;
type Part = (typeof PARTS)[number];

const isView = (part: Part): part is View => part !== "Answer" && part !== "Problem";
const elementOf = (part: Part): HTMLElement | null =>
  document.querySelector(isView(part) ? ".views" : `section[aria-label="${part}"]`);

interface Navigation {
  readonly view: View;
  /** The part that the user is at. */
  readonly current: Part;
  readonly isAnswerInSight: boolean;
  showView(view: View): void;
  goTo(part: Part): void;
}

export function useParts(): Navigation {
  const [view, showView] = useState<View>("Flows");
  const [wanted, want] = useState<{ part: Part }>();
  const [inSight, setInSight] = useState<readonly Part[]>(["Answer"]);

  useEffect(() => {
    for (const part of ["Answer", "Problem"] as const) {
      const note = (entries: IntersectionObserverEntry[]): void =>
        setInSight((now) => [
          ...now.filter((other) => other !== part),
          ...(entries.at(-1)?.isIntersecting ? [part] : []),
        ]);
      // A last strip of a card, just under the header, does not count as being there.
      new IntersectionObserver(note, { rootMargin: "-25% 0px 0px" }).observe(elementOf(part) ?? document.body);
    }
  }, []);

  useLayoutEffect(() => {
    const element = wanted && elementOf(wanted.part);
    element?.scrollIntoView();
    element?.focus({ preventScroll: true });
  }, [wanted]);

  const goTo = (part: Part): void => {
    if (isView(part)) showView(part);
    want({ part });
  };
  // The answer and the problem may stand side by side.
  const current = [wanted?.part, ...PARTS].find((part) => part && inSight.includes(part)) ?? view;
  return { view, current, isAnswerInSight: inSight.includes("Answer"), showView, goTo };
}

export function Parts({ current, goTo }: Navigation): JSX.Element {
  // The address's fragment is kept for links to problems, so these links do not change it.
  const follow = (event: Event, part: Part): void => {
    event.preventDefault();
    goTo(part);
  };
  return (
    <nav aria-label="Parts of the page">
      {PARTS.map((part) => (
        <a key={part} href="./" aria-current={part === current} onClick={(event) => follow(event, part)}>
          {part}
        </a>
      ))}
    </nav>
  );
}

/** On a narrow screen the answer is out of sight while the problem is edited, so this tells of it. */
export function JumpToAnswer({ answer, onClick }: { answer: AnswerState; onClick(): void }): JSX.Element {
  const { outcome, isCurrent } = answer;
  return (
    <button type="button" class="jump primary" onClick={onClick}>
      {outcome &&
        isCurrent &&
        (isSolved(outcome) ? `y* is ${shortNumber(outcome.result.objective)}. ` : "It is infeasible. ")}
      Go to the answer
    </button>
  );
}
