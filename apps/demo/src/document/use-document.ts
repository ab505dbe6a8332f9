import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Editing, step, travel } from "./history.js";
import { takeLink } from "./link.js";
import { type Restored, save } from "./storage.js";

export interface OpenDocument extends Editing {
  /** Undefined when there is no step that way. */
  readonly undo?: () => void;
  readonly redo?: () => void;
  readonly notice: string;
}

const UNSAVED = "This browser would not store the problem, so a reload will lose it. Download it to keep it.";

/** The document and its history, tied to storage, to links in the address, and to the keys for undo and redo. */
export function useDocument(opening: Restored): OpenDocument {
  const [history, setHistory] = useState(opening.history);
  const [notice, setNotice] = useState(opening.notice);
  const [isUnsaved, setUnsaved] = useState(false);
  const update: Editing["update"] = (change, typingIn) => {
    // A notice tells of what was opened, so it goes when the user moves on; but not from above a field being typed in.
    if (typingIn === undefined) setNotice("");
    setHistory((now) => step(now, change, typingIn));
  };
  const move = (by: -1 | 1): void => setHistory((now) => travel(now, by));

  useLayoutEffect(() => {
    if (history === opening.history) return;
    save(history).then(
      () => setUnsaved(false),
      () => setUnsaved(true),
    );
  }, [history]);

  useLayoutEffect(() => {
    const openLink = (): void => {
      const linked = takeLink();
      if (linked === "damaged") setNotice("The link is damaged or cut short, so it was not opened.");
      else if (linked) setHistory((now) => step(now, linked));
    };
    openLink();
    addEventListener("hashchange", openLink);
  }, []);

  useEffect(() => {
    addEventListener("keydown", (event) => {
      const key = event.key?.toLowerCase();
      // A field that is no part of the document keeps the browser's own undo.
      const isApart = event.target instanceof HTMLInputElement && event.target.closest("[data-own-undo]");
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y") || isApart) return;
      event.preventDefault();
      move(key === "y" || event.shiftKey ? 1 : -1);
    });
  }, []);

  const mover = (by: -1 | 1): (() => void) | undefined => history.drafts[history.at + by] && (() => move(by));
  return {
    draft: history.drafts[history.at],
    update,
    undo: mover(-1),
    redo: mover(1),
    notice: isUnsaved ? UNSAVED : notice,
  };
}
