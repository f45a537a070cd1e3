import { decodeHTMLAttribute } from "entities/decode";
import { findStartTags, type StartTag } from "../deck/html-tags.ts";
import type { NodeOf } from "../deck/nodes.ts";
import type { FileRange } from "./file-range.ts";
import type { LocatedNode, SourceDocument } from "./source-document.ts";

export interface RawElement {
  tag: string;
  attributes: Map<string, string>;
  inNote: boolean;
  /** The element's start tag, or the command that included it from another file. */
  location: FileRange;
}

/** Returns a function that finds a node's start tags in the source. Ask it for the tags in the order of the HTML. */
export function createTagLocator(
  doc: SourceDocument,
  located: LocatedNode<NodeOf<"html">>,
): (tag: StartTag) => FileRange {
  const source = doc.textAt(located);
  if (/^(\.html\s|\{\{)/.test(source)) return () => located;
  let [searchFrom, lastTag, lastLocation]: [number, StartTag | undefined, FileRange] = [0, undefined, located];
  return (tag) => {
    if (tag === lastTag) return lastLocation;
    // In a list or a quotation, a tag's later lines have a prefix in the source, so only its first line is looked for.
    const [firstLine = ""] = located.node.value.slice(tag.start, tag.end).split("\n", 1);
    const index = source.indexOf(firstLine, Math.max(searchFrom, tag.start));
    if (index >= 0) searchFrom = index + firstLine.length;
    [lastTag, lastLocation] = [tag, index < 0 ? located : doc.subrange(located, index, firstLine.length)];
    return lastLocation;
  };
}

/** Lists the elements in a document's raw HTML. Tags inside comments and scripts do not count. */
export function listRawElements(doc: SourceDocument): RawElement[] {
  return doc.nodesOfType("html").flatMap((located) => {
    const locate = createTagLocator(doc, located);
    return findStartTags(located.node.value).map((tag) => ({
      tag: tag.name,
      attributes: new Map(tag.attributes.map(({ name, rawValue }) => [name, decodeHTMLAttribute(rawValue)])),
      inNote: located.inNote,
      location: locate(tag),
    }));
  });
}
