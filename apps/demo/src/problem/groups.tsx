import type { JSX } from "preact";
import { parse } from "../document/draft.js";
import { canBeTyped, type TypedGroup } from "../document/groups.js";
import type { Editing } from "../document/history.js";
import { Fault, Field } from "../widgets/controls.js";

/** The groups of variables that fail together. */
export function Groups({ draft, update }: Editing): JSX.Element {
  const { groups } = draft;
  const { faults, problem } = parse(draft);
  const change = (k: number, key: keyof TypedGroup, text: string): void =>
    update({ groups: groups.with(k, { ...groups[k], [key]: text }) }, `group ${k} ${key}`);
  const line = ({ name, members }: TypedGroup, k: number): JSX.Element => {
    const fault = faults.get(`group ${k}`);
    const count = problem.groups?.[name.trim()]?.length;
    return (
      <div key={k} class="row group">
        <Field label={`Name of group ${k + 1}`} size={8} value={name} onChange={(text) => change(k, "name", text)} />
        <Field
          label={`Variables of group ${k + 1}`}
          hint="names, with commas"
          size={16}
          isInvalid={fault !== undefined}
          value={members}
          onChange={(text) => change(k, "members", text)}
        />
        <span class="note count">{count && !fault && (count === 1 ? "1 sender" : `${count} senders`)}</span>
        <button
          type="button"
          class="quiet"
          aria-label={`Remove group ${k + 1}`}
          onClick={() => update({ groups: groups.toSpliced(k, 1) })}
        >
          Remove
        </button>
        {fault && <Fault text={fault} />}
      </div>
    );
  };
  if (draft.large && !canBeTyped(draft.large))
    return (
      <p class="panel note">These groups are too large to edit here. Change them in the file, and open it again.</p>
    );
  return (
    <fieldset class="panel" aria-label="Groups that fail together">
      <p class="note">
        The senders of a group fail together, and count as one failure. Any other fails alone. In a name, * stands for
        any text, as in <code>aws:*</code>.
      </p>
      {groups.map(line)}
      <div class="row">
        <button type="button" onClick={() => update({ groups: [...groups, { name: "", members: "" }] })}>
          Add group
        </button>
      </div>
    </fieldset>
  );
}
