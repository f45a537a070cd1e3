import { decodeHTMLAttribute } from "entities/decode";
import { findStartTags, type StartTag } from "../deck/html-tags.ts";
import type { NodeOf } from "../deck/nodes.ts";
import type { Place } from "./finding.ts";
import type { Page, Part } from "./page.ts";

export interface RawElement {
  tag: string;
  attributes: Map<string, string>;
  inNote: boolean;
  /** This is its start tag, or the command that took it from another file. */
  place: Place;
}

/** Returns a function that finds a node's start tags in the source. Ask it for the tags in the order of the HTML. */
export function createTagLocator(page: Page, part: Part<NodeOf<"html">>): (tag: StartTag) => Place {
  const written = page.textAt(part);
  if (/^(\.html\s|\{\{)/.test(written)) return () => part;
  let [searchFrom, lastTag, lastPlace]: [number, StartTag | undefined, Place] = [0, undefined, part];
  return (tag) => {
    if (tag === lastTag) return lastPlace;
    // In a list or a quotation, a tag's later lines have a prefix in the source, so only its first line is looked for.
    const [firstLine = ""] = part.node.value.slice(tag.start, tag.end).split("\n", 1);
    const index = written.indexOf(firstLine, Math.max(searchFrom, tag.start));
    if (index >= 0) searchFrom = index + firstLine.length;
    [lastTag, lastPlace] = [tag, index < 0 ? part : page.within(part, index, firstLine.length)];
    return lastPlace;
  };
}

/** Lists the elements of a page's raw HTML. What stands in a comment or a script is not one. */
export function rawElements(page: Page): RawElement[] {
  return page.all("html").flatMap((part) => {
    const locate = createTagLocator(page, part);
    return findStartTags(part.node.value).map((tag) => ({
      tag: tag.name,
      attributes: new Map(tag.attributes.map(({ name, rawValue }) => [name, decodeHTMLAttribute(rawValue)])),
      inNote: part.inNote,
      place: locate(tag),
    }));
  });
}
