import { useEffect, useState } from "preact/hooks";

/** A workbook is a zip archive. */
const ZIP_START = "PK\u0003\u0004";

/** Whether a file has sheets, and so no encoding to choose. It goes by the file's start, as the reader does. */
export function useIsWorkbook(file: File): boolean {
  const [isWorkbook, setWorkbook] = useState(false);
  useEffect(() => {
    const start = file.slice(0, ZIP_START.length).text();
    // The reader reports a file that cannot be read at all.
    start.then((text) => setWorkbook(text === ZIP_START)).catch(() => {});
  }, [file]);
  return isWorkbook;
}
