import type { Inline } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";
import { parseLegacyFonts } from "./fonts.ts";

const linkStart = /\[\[([^\][{}|\\^` ]*)\]([[\]])/g;

/** Parses legacy inline text, and adds to `nodes`. It has fonts, and the links `[[url][label]]` and `[[url]]`. */
export function parseLegacyInline(source: Excerpt, nodes: Inline[] = []): Inline[] {
  if (!source.text.includes("[[")) return parseLegacyFonts(source, nodes);
  let position = 0;
  linkStart.lastIndex = 0;
  for (let match = linkStart.exec(source.text); match; match = linkStart.exec(source.text)) {
    const { 0: start, 1: url = "", 2: next, index } = match;
    if (index < position || (!url && next !== "[")) continue;
    const labelStart = index + start.length;
    const labelEnd = next === "[" ? source.text.indexOf("]]", labelStart) : labelStart - 2;
    if (labelEnd < 0) break;
    if (!url && labelEnd === labelStart) continue;
    const address = source.slice(index + 2, index + 2 + url.length);
    const children: Inline[] =
      labelEnd > labelStart
        ? parseLegacyFonts(source.slice(labelStart, labelEnd))
        : [next === "[" ? { type: "text", value: url, range: address.range } : createUrlLabel(address)];
    parseLegacyFonts(source.slice(position, index), nodes);
    position = labelEnd + 2;
    // A link without an address is only its label.
    if (url) nodes.push({ type: "link", url, children, range: source.rangeOf(index, position) });
    else for (const child of children) nodes.push(child);
  }
  return parseLegacyFonts(source.slice(position), nodes);
}

/** Returns the label of a link that has none, which is its URL without the scheme. */
export function createUrlLabel(url: Excerpt): Inline {
  const label = url.slice(/^[a-z][a-z\d+.-]*:(\/\/)?(?=.)/.exec(url.text)?.[0].length ?? 0);
  return { type: "text", value: label.text, range: label.range };
}
