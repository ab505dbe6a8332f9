/** The items of a typed list of names. Commas separate them. As in CSV, double quotes keep a comma within one. */
export function readItems(text: string): string[] {
  const unquote = (_: string, inner: string): string => inner.replaceAll('""', '"');
  return text.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((item) => item.trim().replace(/^"(.*)"$/s, unquote));
}

/** An option's value as one would type it. A list of names is written for `readItems`. */
export function writeItems(value: string | number | readonly string[]): string {
  if (typeof value !== "object") return String(value);
  return value.map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(",");
}

/** Whether a name fits a pattern, in which `*` stands for any text. */
export function fitsPattern(name: string, pattern: string): boolean {
  if (!pattern.includes("*")) return name === pattern;
  const [first, ...parts] = pattern.normalize().split("*");
  const [text, last] = [name.normalize(), parts.pop() ?? ""];
  let at = first.length;
  for (const part of parts) at = text.includes(part, at) ? text.indexOf(part, at) + part.length : text.length + 1;
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}
