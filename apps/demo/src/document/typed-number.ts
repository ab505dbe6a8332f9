// A typed number may have a decimal comma. The page itself prints commas between thousands, so people type those too.
import { MinmaxError, type Numeric } from "overlap-minmax";
import { readCell } from "overlap-minmax/formats";

/** What a number with commas means if the comma is its decimal mark, and if the point is; as far as each reads. */
function readingsOf(text: string): string[] {
  if (!text.includes(",") || !/^[\d.,]+$/.test(text)) return [];
  return ([",", "."] as const).flatMap((mark) => {
    try {
      return String(readCell(text, "b", undefined, mark));
    } catch (error) {
      if (error instanceof MinmaxError) return [];
      throw error;
    }
  });
}

/** A typed number as the library takes it, with a decimal point and no commas. Any other text is left as it is. */
export const withPoint = (text: string): string => readingsOf(text)[0] ?? text;

export function readTyped(text: string, part: Parameters<typeof readCell>[1], scale?: Numeric): Numeric {
  const plain = withPoint(text);
  if (/^\d+(?:[.,]\d+){2,}$/.test(plain))
    throw new MinmaxError("invalid-number", "cell", "write the number with no marks between its thousands");
  return readCell(plain, part, scale);
}

/** What to say of a comma that was taken for a decimal mark, but may separate thousands. */
export function commaDoubt(typed: string): string | undefined {
  const text = typed.trim();
  const [decimal, whole] = readingsOf(text);
  if (whole === undefined || whole === decimal) return undefined;
  return `${text} was read with a decimal comma, as ${decimal}. Write ${whole} if you mean that, or else ${decimal}.`;
}
