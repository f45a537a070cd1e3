/** Orders names as people expect, with `2` before `10`. */
export const compareNames = new Intl.Collator("en", { numeric: true }).compare;
