import { useEffect, useState } from "preact/hooks";
import type { Files, Source } from "../document/source.js";
import { storedFiles } from "../document/storage.js";

/** The files that a draft was read from, once storage has given them, or has been found to lack them. */
export function useFiles(source: Source | undefined): Files | "missing" | undefined {
  const [askedFor, setAskedFor] = useState<string>();
  const known = source && storedFiles.known(source.key);
  useEffect(() => {
    if (source && !known) storedFiles.load(source.key).then(() => setAskedFor(source.key));
  }, [source?.key]);
  return known ?? (source && askedFor === source.key ? "missing" : undefined);
}
