import type { Inline } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";
import { legacyFonts } from "./fonts.ts";

const linkStart = /\[\[([^\][{}|\\^` ]*)\]([[\]])/g;

/** Reads fonts and the links `[[url][label]]` and `[[url]]`. */
export function legacyInline(source: Excerpt): Inline[] {
  const parts: Inline[][] = [];
  let done = 0;
  for (const { 0: start, 1: url = "", 2: next, index } of source.text.matchAll(linkStart)) {
    if (index < done || !url) continue;
    const labelStart = index + start.length;
    const labelEnd = next === "[" ? source.text.indexOf("]]", labelStart) : labelStart - 2;
    if (labelEnd < 0) break;
    const address = source.slice(index + 2, index + 2 + url.length);
    const unlabelled: Inline = next === "[" ? { type: "text", value: url, range: address.range } : bareAddress(address);
    const children = labelEnd > labelStart ? legacyFonts(source.slice(labelStart, labelEnd)) : [unlabelled];
    const link: Inline = { type: "link", url, children, range: source.slice(index, labelEnd + 2).range };
    parts.push(legacyFonts(source.slice(done, index)), [link]);
    done = labelEnd + 2;
  }
  return [...parts.flat(), ...legacyFonts(source.slice(done))];
}

/** An address as the label of its own link: without the scheme. */
export function bareAddress(url: Excerpt): Inline {
  const label = url.slice(/^[a-z][a-z\d+.-]*:(\/\/)?(?=.)/.exec(url.text)?.[0].length ?? 0);
  return { type: "text", value: label.text, range: label.range };
}
