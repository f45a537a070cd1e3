import type { Root } from "postcss";
import parseSafely from "postcss-safe-parser";

/** Parses CSS as leniently as a browser. Otherwise PostCSS would open any file that a `sourceMappingURL` comment names. */
export function parseCss(css: string): Root {
  return parseSafely(css, { map: false }) as Root;
}
