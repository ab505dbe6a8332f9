/** The comment by which a file says that it holds [A b]. */
export const AUGMENTED = "% the last column is b";
