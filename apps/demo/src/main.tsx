import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { Answer } from "./answer/answer.js";
import { type Unread, useAnswer } from "./answer/use-answer.js";
import { parse } from "./document/draft.js";
import { type Restored, restore } from "./document/storage.js";
import { useDocument } from "./document/use-document.js";
import { Header } from "./frame/header.js";
import { Intro } from "./frame/intro.js";
import { JumpToAnswer, Parts, useParts } from "./frame/parts.js";
import { Views } from "./frame/views.js";
import { ProblemCard } from "./problem/problem.js";
import { Fault } from "./widgets/controls.js";
import { Outdated } from "./widgets/downloads.js";
import "./style/index.css";

function App(opening: Restored): JSX.Element {
  const { draft, update, undo, redo, notice } = useDocument(opening);
  const [unread, setUnread] = useState<Unread>();
  const answer = useAnswer(draft, unread);
  const parts = useParts();
  return (
    <>
      <Header draft={draft} undo={undo} redo={redo}>
        <Parts {...parts} />
      </Header>
      <main>
        {notice && <Fault text={notice} />}
        <Intro />
        <div class={draft.large ? "top large" : "top"}>
          <Outdated.Provider value={!answer.isCurrent}>
            <Answer draft={draft} update={update} answer={answer} />
          </Outdated.Provider>
          <ProblemCard
            draft={draft}
            update={update}
            faults={parse(draft).faults}
            result={answer.marks}
            onUnread={setUnread}
          />
        </div>
        <Outdated.Provider value={!answer.isCurrent}>
          <Views draft={draft} update={update} answer={answer} view={parts.view} onView={parts.showView} />
        </Outdated.Provider>
        {!parts.isAnswerInSight && <JumpToAnswer answer={answer} onClick={() => parts.goTo("Answer")} />}
      </main>
    </>
  );
}

render(<App {...(await restore())} />, document.getElementById("app") ?? document.body);
