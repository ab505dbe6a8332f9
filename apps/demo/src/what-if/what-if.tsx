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
  readonly wide?: boolean;
  /** A costly question waits for a press of this button, and again whenever `until` changes. */
  readonly button?: string | false;
  readonly until?: unknown;
  readonly children: ComponentChildren;
}

function Question({ title, lead, wide, button, until, children }: QuestionProps): JSX.Element {
  const [asked, ask] = useState<{ until: unknown }>();
  return (
    <Card part title={title} wide={wide}>
      <p class="note">{lead}</p>
      {!button || (asked && asked.until === until) ? (
        children
      ) : (
        <button type="button" onClick={() => ask({ until })}>
          {button}
        </button>
      )}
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
    <section class="group" aria-label="What if">
      <h2>What if</h2>
      <Question
        wide
        title="With another function"
        lead="The same problem under each function. Where a curve is flat, a variable can drop at no loss."
        button={isLarge && "Compare functions"}
        until={draft.large}
      >
        <Functions {...outcome} typed={compared} update={update} />
      </Question>
      {isSolved(outcome) && (
        <>
          <Question
            wide
            title="With a larger demand"
            lead="A demand's headroom is how far it can rise before y* does."
            button={isLarge && "Show headroom"}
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
    </section>
  );
}
