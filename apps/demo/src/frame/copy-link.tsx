import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Draft } from "../document/draft.js";
import { linkTo } from "../document/link.js";

export function CopyLink({ draft }: { draft: Draft }): JSX.Element {
  const [last, setLast] = useState<{ draft: Draft; copied: boolean }>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(linkTo(draft));
      setLast({ draft, copied: true });
    } catch {
      setLast({ draft, copied: false });
    }
  };
  return (
    <>
      <button type="button" disabled={!!draft.large} title={draft.large && "Too large for a link"} onClick={copy}>
        Copy link
      </button>
      <span class="toast" role="status">
        {last?.draft === draft && (last.copied ? "Link copied" : <a href={linkTo(draft)}>Copy this link by hand</a>)}
      </span>
    </>
  );
}
