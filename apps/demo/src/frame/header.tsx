import type { ComponentChildren, JSX } from "preact";
import type { OpenDocument } from "../document/use-document.js";
import { CopyLink } from "./copy-link.js";

type Props = Pick<OpenDocument, "draft" | "undo" | "redo"> & { readonly children: ComponentChildren };

export function Header({ draft, undo, redo, children }: Props): JSX.Element {
  return (
    <header>
      <h1>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M5 22V14M19 22V11" class="link" />
          <path d="M12 22V7" class="peak" />
          <path d="M2 3H22" class="level" />
        </svg>
        overlap-minmax
      </h1>
      {children}
      <div class="actions">
        <button type="button" class="quiet" disabled={!undo} onClick={undo}>
          Undo
        </button>
        <button type="button" class="quiet" disabled={!redo} onClick={redo}>
          Redo
        </button>
        <CopyLink draft={draft} />
      </div>
    </header>
  );
}
