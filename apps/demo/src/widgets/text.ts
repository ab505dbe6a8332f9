const MOST_NAMED = 3;

/** "a, b and c", or "a, b, c and 7 more". */
export function inWords(indices: readonly number[], nameOf: (index: number) => string): string {
  const names = indices.slice(0, MOST_NAMED).map(nameOf);
  if (indices.length > MOST_NAMED) names.push(`${indices.length - MOST_NAMED} more`);
  return new Intl.ListFormat("en-GB").format(names);
}
