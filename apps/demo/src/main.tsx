import { type JSX, render } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Answer } from "./answer.js";
import { Choices, OverlapPicture } from "./choices.js";
import { type Draft, parse } from "./draft.js";
import { Alternatives, Backends, Demand, TradeOff } from "./explore.js";
import { Input } from "./input.js";
import { Method, type Solved } from "./method.js";
import { restore, save } from "./storage.js";
import { useJob } from "./use-job.js";
import { Fault } from "./widgets.js";
import "./style.css";

function App(opening: { draft: Draft; notice: string }): JSX.Element {
  const [draft, setDraft] = useState(opening.draft);
  const [notice, setNotice] = useState(opening.notice);
  const update = (change: Partial<Draft>): void => setDraft((current) => ({ ...current, ...change }));
  const { problem, faults } = useMemo(() => parse(draft), [draft]);
  const job = useJob("solve", faults.size === 0 ? draft : undefined, [draft]);
  // The pictures follow the last draft that was solved, not the one being typed.
  const [solved, setSolved] = useState<Solved>();
  useEffect(
    () => setSolved(job.value?.status === "optimal" ? { draft, problem, result: job.value } : undefined),
    [job.value],
  );
  useLayoutEffect(() => {
    save(draft).catch(() =>
      setNotice("This browser would not store the problem, so a reload will lose it. Download it to keep it."),
    );
  }, [draft]);
  const small = solved && !solved.draft.large;
  return (
    <>
      <header>
        <h1>overlap-minmax</h1>
        <p>
          Make the largest x<sub>j</sub> as small as it can be while every row has Σ<sub>j</sub> O(a<sub>ij</sub>, x
          <sub>j</sub>) ≥ b<sub>i</sub>. Then lower the rest until none can drop.
        </p>
        {notice && <Fault text={notice} />}
      </header>
      <main>
        <Choices draft={draft} update={update} />
        <Input draft={draft} update={update} faults={faults} />
        <Answer draft={draft} problem={problem} job={job} />
        {small && <OverlapPicture overlap={solved.draft.overlap} />}
        {small && <Method {...solved} />}
        {small && <TradeOff {...solved} />}
        {small && <Demand {...solved} />}
        {small && <Alternatives {...solved} />}
        {solved && <Backends {...solved} />}
      </main>
    </>
  );
}

// A link pasted into an open tab changes only the hash.
addEventListener("hashchange", () => location.reload());
render(<App {...(await restore())} />, document.getElementById("app") ?? document.body);
