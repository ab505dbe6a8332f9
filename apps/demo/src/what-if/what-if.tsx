import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { isSolved, type Outcome } from "../answer/outcome.js";
import type { Draft } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { Card } from "../widgets/controls.js";
import { Demands } from "./demands.js";
import { Functions } from "./functions.js";
import { Level } from "./level.js";
import { Alternatives, Backends, TradeOff } from "./others.js";

interface QuestionProps {
  readonly title: string;
  readonly lead: string;
  /** A question waits for a press of this button, and again whenever `until` changes. */
  readonly button: string;
  /** A cheap one may be open from the start. */
  readonly isOpen?: boolean;
  readonly until?: unknown;
  readonly children: ComponentChildren;
}

function Question({ title, lead, button, isOpen, until, children }: QuestionProps): JSX.Element {
  const [choice, choose] = useState<{ until: unknown; isAsked: boolean }>();
  const isAsked = choice && choice.until === until ? choice.isAsked : isOpen;
  const toggle = (
    <button
      type="button"
      class={isAsked ? "quiet" : undefined}
      aria-label={isAsked ? `Hide “${title}”` : undefined}
      onClick={() => choose({ until, isAsked: !isAsked })}
    >
      {isAsked ? "Hide" : button}
    </button>
  );
  return (
    <Card
      part
      title={title}
      actions={
        <>
          <p class="note">{lead}</p>
          {toggle}
        </>
      }
    >
      {isAsked && children}
    </Card>
  );
}

export function WhatIf({
  outcome,
  compared,
  update,
}: { outcome: Outcome } & Pick<Draft, "compared"> & Pick<Editing, "update">): JSX.Element {
  const { draft } = outcome;
  const isLarge = draft.large !== undefined;
  return (
    <div class="questions">
      <Question
        title="With another function"
        lead="The same problem under each function. Where a curve is flat, a variable can drop at no loss."
        button="Compare functions"
        isOpen={!isLarge}
        until={draft.large}
      >
        <Functions {...outcome} typed={compared} update={update} />
      </Question>
      {isSolved(outcome) && (
        <>
          <Question
            title="With a larger demand"
            lead="A demand's headroom is how far it can rise before y* does."
            button="Show headroom"
            isOpen={!isLarge}
            until={draft.large}
          >
            <Demands {...outcome} />
          </Question>
          <Question
            title="With a higher level"
            lead="Letting the largest variable rise above y* can lower the total cost."
            button="Trace the cost curve"
            until={draft.large}
          >
            <Level {...outcome} />
          </Question>
          {!isLarge && (
            <Question
              title="Trading one variable for another"
              lead="How low one can go for each value of another, with the rest as high as y* allows."
              button="Show the trade-off"
            >
              <TradeOff {...outcome} />
            </Question>
          )}
          <Question
            title="Backends side by side"
            lead="The time and the error of each arithmetic."
            button="Compare backends"
            until={draft}
          >
            <Backends {...outcome} />
          </Question>
          {!isLarge && (
            <Question
              title="Every order, the fairest and the cheapest"
              lead="Other solutions with the same y*."
              button="Compare solutions"
              until={draft}
            >
              <Alternatives {...outcome} />
            </Question>
          )}
        </>
      )}
    </div>
  );
}
