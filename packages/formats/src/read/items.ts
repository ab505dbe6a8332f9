/** The items of a typed list of names. Commas separate them, and double quotes keep a comma within one. */
export function readItems(text: string): string[] {
  return text.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((item) => item.trim().replace(/^"(.*)"$/, "$1"));
}

/** Names as one would type them, for `readItems`. */
export function writeItems(names: readonly string[]): string {
  return names.map((name) => (name.includes(",") ? `"${name}"` : name)).join(",");
}
