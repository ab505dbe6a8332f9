import type { JSX } from "preact";
import { useState } from "preact/hooks";

/** Copies a text. Where the browser forbids that, it shows the text to be copied by hand. */
export function CopyButton({ label, text }: { label: string; text: string }): JSX.Element {
  const [isCopied, setCopied] = useState<boolean>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  };
  if (isCopied === false) return <code class="by-hand">{text}</code>;
  return (
    <button type="button" class="small quiet" aria-label={label} onClick={copy} onBlur={() => setCopied(undefined)}>
      <span aria-live="polite">{isCopied ? "Copied" : "Copy"}</span>
    </button>
  );
}
