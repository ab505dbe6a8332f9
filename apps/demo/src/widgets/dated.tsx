import type { ComponentChildren, JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Job } from "../worker/use-job.js";
import { Outdated } from "./downloads.js";

/** What is drawn from a job's last value. It is dimmed while the next is on its way, and hidden if that has failed. */
export function Dated({ job, children }: { job: Job<unknown>; children: ComponentChildren }): JSX.Element {
  const isOutdated = useContext(Outdated);
  return (
    <Outdated.Provider value={isOutdated || job.isStale}>
      <div class={job.isStale && !isOutdated ? "stale" : undefined} hidden={job.error !== undefined}>
        {children}
      </div>
    </Outdated.Provider>
  );
}
