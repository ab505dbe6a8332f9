import { VARIABLE_LISTS } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Large, type ListKey, listDefault, namesIn } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { Fault } from "../widgets/controls.js";
import { Table } from "../widgets/table.js";

interface Props extends Editing {
  readonly large: Large;
  readonly faults: Map<string, string>;
}

/** The demands, costs, weights and bounds of a problem that is too large for the grid. */
export function Lists({ draft, update, large, faults }: Props): JSX.Element {
  const [constraints, variables] = useMemo(
    () => (["b", "cost"] as const).map((key) => namesIn(large, key).map((name, k) => [name, k])),
    [large],
  );
  const input = (key: ListKey, [name, index]: readonly (string | number)[]): JSX.Element => {
    const place = `${key} ${index}`;
    return (
      <input
        type="text"
        size={12}
        aria-label={key === "b" ? `${name}, b` : `${key}, ${name}`}
        aria-invalid={faults.has(place)}
        placeholder={key === "b" ? undefined : listDefault(key, draft.scale)}
        value={draft.changes[place] ?? large[key]?.[Number(index)] ?? ""}
        onInput={(event) => update({ changes: { ...draft.changes, [place]: event.currentTarget.value } }, place)}
      />
    );
  };
  return (
    <>
      <p class="sentence">
        <b>
          {constraints.length} constraints and {variables.length} variables
        </b>
        , one for each receiver and each sender.
      </p>
      <p class="note">
        That is too many for the grid. Demands, costs, weights and bounds can be changed here. To change a link's
        capacity, edit the file and open it again.
      </p>
      {[...faults]
        .filter(([place]) => place in draft.changes)
        .slice(0, 3)
        .map(([place, fault]) => (
          <Fault key={place} text={fault} />
        ))}
      <details>
        <summary>Change demands</summary>
        <Table
          label="Constraints"
          head={["constraint", "demand"]}
          rows={constraints}
          cells={(row) => [input("b", row)]}
        />
      </details>
      <details>
        <summary>Change costs, weights and bounds</summary>
        <Table
          label="Variables"
          head={["variable", ...VARIABLE_LISTS]}
          rows={variables}
          cells={(row) => VARIABLE_LISTS.map((key) => input(key, row))}
        />
      </details>
    </>
  );
}
