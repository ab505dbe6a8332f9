import { constraintName, type Problem, type Result, variableName } from "overlap-minmax";
import { simplifyForm } from "overlap-minmax/formats";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Draft } from "./draft.js";
import { linkTo } from "./storage.js";
import { type Job, start } from "./use-job.js";
import { Card, Fault, Status, saveFile, short, Table } from "./widgets.js";

const MOST_SHOWN = 40;
const DOWNLOADS = ["problem.json", "problem.csv", "result.json", "result.csv", "report.tex"];

function Summary({ problem, result }: { problem: Problem; result: Result }): JSX.Element {
  if (result.status === "infeasible") {
    const rows = result.violated
      .slice(0, MOST_SHOWN)
      .map((row) => [
        constraintName(problem, row.constraint),
        ...[row.required, row.reachable, row.shortfall].map(short),
      ]);
    return (
      <>
        <p class="headline" role="status">
          Infeasible
        </p>
        <p>Constraints that fall short with every variable at its upper bound: {result.violated.length}.</p>
        <Table label="Shortfalls" head={["constraint", "demand", "reached", "short by"]} rows={rows} />
      </>
    );
  }
  const { objective, x, uniform, exact, binding, critical } = result;
  const total = (values: typeof x): string => short(values.reduce<number>((sum, value) => sum + Number(value), 0));
  const rows = x
    .slice(0, MOST_SHOWN)
    .map((value, j) => [
      variableName(problem, j),
      typeof value === "string" ? value : short(value),
      binding.includes(j) ? "binding" : "free",
      ...(exact ? [simplifyForm(exact.x[j])] : []),
    ]);
  return (
    <>
      <p class="headline" role="status">
        y* = {short(objective)}
      </p>
      {exact && <p class="form">{simplifyForm(exact.objective)}</p>}
      <p>
        Critical:{" "}
        {critical
          .slice(0, MOST_SHOWN)
          .map((i) => constraintName(problem, i))
          .join(", ") || "none"}
        . Total {total(x)}, against {total(uniform)} for the uniform solution.
        {result.cost !== undefined &&
          ` Cost ${short(result.cost)}, within ${result.gap?.toExponential(1)} of the least.`}
        {x.length > MOST_SHOWN && ` The first ${MOST_SHOWN} of ${x.length} variables are shown.`}
      </p>
      <Table label="Solution" head={["variable", "x", "status", ...(exact ? ["closed form"] : [])]} rows={rows} />
    </>
  );
}

export function Answer({ draft, problem, job }: { draft: Draft; problem: Problem; job: Job<Result> }): JSX.Element {
  const [error, setError] = useState<string>();
  const download = (name: string): void => {
    start("download", { draft, name }, ({ value, error: fault }) => {
      setError(fault);
      if (value) saveFile(name, value);
    });
  };
  return (
    <Card title="Answer">
      {job.value && (
        <div aria-busy={job.busy === true}>
          <Summary problem={problem} result={job.value} />
        </div>
      )}
      {!job.value && !job.busy && !job.error && <p>Mend the marked cells to see the answer.</p>}
      <Status job={job} />
      <p class="row">
        {DOWNLOADS.map((name) => (
          <button
            key={name}
            type="button"
            disabled={!job.value}
            aria-label={`Download ${name}`}
            onClick={() => download(name)}
          >
            {name}
          </button>
        ))}
        {!draft.large && (
          <a href={linkTo(draft)} target="_blank" rel="noreferrer">
            Link to this problem
          </a>
        )}
      </p>
      {error && <Fault text={error} />}
    </Card>
  );
}
