import type { Inline } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";
import { parseLegacyFonts } from "./fonts.ts";

const linkStart = /\[\[([^\][{}|\\^` ]*)\]([[\]])/g;

/** Parses legacy inline text: fonts, and the links `[[url][label]]` and `[[url]]`. */
export function parseLegacyInline(source: Excerpt): Inline[] {
  const parts: Inline[][] = [];
  let position = 0;
  for (const { 0: start, 1: url = "", 2: next, index } of source.text.matchAll(linkStart)) {
    if (index < position || (!url && next !== "[")) continue;
    const labelStart = index + start.length;
    const labelEnd = next === "[" ? source.text.indexOf("]]", labelStart) : labelStart - 2;
    if (labelEnd < 0) break;
    if (!url && labelEnd === labelStart) continue;
    const address = source.slice(index + 2, index + 2 + url.length);
    const defaultLabel: Inline =
      next === "[" ? { type: "text", value: url, range: address.range } : createUrlLabel(address);
    const children = labelEnd > labelStart ? parseLegacyFonts(source.slice(labelStart, labelEnd)) : [defaultLabel];
    const link: Inline = { type: "link", url, children, range: source.slice(index, labelEnd + 2).range };
    // A link without an address is only its label.
    parts.push(parseLegacyFonts(source.slice(position, index)), url ? [link] : children);
    position = labelEnd + 2;
  }
  return [...parts.flat(), ...parseLegacyFonts(source.slice(position))];
}

/** Returns the label of a link that has none, which is its URL without the scheme. */
export function createUrlLabel(url: Excerpt): Inline {
  const label = url.slice(/^[a-z][a-z\d+.-]*:(\/\/)?(?=.)/.exec(url.text)?.[0].length ?? 0);
  return { type: "text", value: label.text, range: label.range };
}
