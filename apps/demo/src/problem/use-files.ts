import { useEffect, useState } from "preact/hooks";
import type { Files, Source } from "../document/source.js";
import { storedFiles } from "../document/storage.js";

/** The files that a draft was read from, once storage has given them. */
export function useFiles(source: Source | undefined): Files | undefined {
  const [, redraw] = useState<object>();
  const known = source && storedFiles.known(source.key);
  useEffect(() => {
    if (source && !known) storedFiles.load(source.key).then(() => redraw({}));
  }, [source?.key]);
  return known;
}
