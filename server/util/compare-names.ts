/** The first collator of a thread takes several milliseconds to make, and many threads need none. */
let collator: Intl.Collator | undefined;

/** Orders names as people expect, with `2` before `10`. */
export function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true });
  return collator.compare(a, b);
}
