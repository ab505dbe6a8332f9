// A typed number may have a decimal comma. The page itself prints commas between thousands, so people type those too.
import { MinmaxError, type Numeric } from "overlap-minmax";
import { readCell } from "overlap-minmax/formats";

/** One comma before three digits can be either. With a second comma, or a point, they separate thousands. */
const EITHER = /^[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;

/** A typed number as the library takes it, with a decimal point and no commas. Any other text is left as it is. */
export function withPoint(text: string): string {
  if (GROUPED.test(text) && !EITHER.test(text)) return text.replaceAll(",", "");
  return /^\d+,\d+$/.test(text) ? text.replace(",", ".") : text;
}

export function readTyped(text: string, part: Parameters<typeof readCell>[1], scale?: Numeric): Numeric {
  const plain = withPoint(text);
  if (/^\d+(?:[.,]\d+){2,}$/.test(plain))
    throw new MinmaxError("invalid-number", "cell", "write the number with no marks between its thousands");
  return readCell(plain, part, scale);
}

/** What to say of a comma that was taken for a decimal mark, but may separate thousands. */
export function commaDoubt(typed: string): string | undefined {
  const text = typed.trim();
  if (!EITHER.test(text)) return undefined;
  const [decimal, whole] = [text.replace(",", "."), text.replace(",", "")];
  return `${text} was read with a decimal comma, as ${Number(decimal)}. Write ${whole} if you mean that, or else ${decimal}.`;
}
