import type { JSX, TargetedEvent } from "preact";
import { useEffect } from "preact/hooks";

/** Takes a file from the picker, or one that is dropped anywhere on the page. */
export function FileButton({ onFile }: { onFile(file: File): void }): JSX.Element {
  useEffect(() => {
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") onFile(event.dataTransfer.files[0]);
    };
    document.ondragover = drop;
    document.ondrop = drop;
  }, []);
  const pick = ({ currentTarget }: TargetedEvent<HTMLInputElement>): void => {
    if (currentTarget.files?.[0]) onFile(currentTarget.files[0]);
    // Else the same file could not be picked twice.
    currentTarget.value = "";
  };
  return (
    <label class="button primary">
      Open a file
      <input type="file" class="unseen" onChange={pick} />
    </label>
  );
}
