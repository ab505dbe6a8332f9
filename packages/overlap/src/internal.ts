// For sibling packages only. Nothing here is promised to stay.
export { FAMILIES, type Family, memberOf } from "./families.js";
