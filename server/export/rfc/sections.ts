import { type Prose, type ProseBlock, type ProseSection, textSpan } from "../prose/model.ts";
import { blocksXml, contentXml } from "./blocks.ts";
import { addAnchor, type RfcContext } from "./context.ts";
import { spansXml } from "./inlines.ts";
import { type XmlElement, xml } from "./xml.ts";

/** Turns a section into blocks, for a place that can hold no section. */
function flatten({ id, title, blocks, sections, range }: ProseSection): ProseBlock[] {
  const heading: ProseBlock[] =
    title.length > 0 ? [{ type: "heading", spans: title, attributes: id ? { id } : {}, range }] : [];
  return [...heading, ...blocks, ...sections.flatMap(flatten)];
}

const isGenerated = ({ type }: ProseBlock) => type === "references" || type === "index" || type === "contents";
const isRemovedInRfc = ({ attributes }: ProseSection) =>
  (attributes?.removeInRFC ?? attributes?.removeinrfc) === "true" || undefined;

/** Says whether a section has nothing but what xml2rfc makes itself, or nothing at all. */
function isRedundant({ special, title, blocks, sections }: ProseSection): boolean {
  if (special === "references" || special === "index") return true;
  return sections.length === 0 && blocks.every(isGenerated) && (blocks.length > 0 || title.length === 0);
}

/** Puts each part's title and text at the start of its first chapter. A section of its own would shift the numbers. */
function mergeParts(sections: ProseSection[], { warn }: RfcContext): ProseSection[] {
  const merged: ProseSection[] = [];
  for (const section of sections) {
    const part = merged.at(-1)?.isPart ? merged.pop() : undefined;
    if (section.isPart) warn(section.range, "RFC XML has no parts, so this one's title opens its first chapter.");
    if (!part) {
      merged.push(section);
      continue;
    }
    const label = textSpan(`Part ${part.label}: `, part.range);
    const opening = flatten({ ...part, title: part.label ? [label, ...part.title] : part.title });
    merged.push({ ...section, blocks: [...opening, ...section.blocks] });
  }
  return merged;
}

/** Converts sections. xml2rfc allows no numbered section after or within an unnumbered one. */
export function sectionsXml(all: ProseSection[], context: RfcContext, isParentNumbered = true): XmlElement[] {
  const sections = mergeParts(
    all.filter((section) => !isRedundant(section)),
    context,
  );
  const wantsNumber = ({ label, attributes }: ProseSection) =>
    attributes?.numbered !== "false" && (!context.deck.isLong || label !== undefined);
  const lastNumbered = isParentNumbered ? sections.findLastIndex(wantsNumber) : -1;
  return sections.map((section, index) => {
    const { id: anchor, title, attributes, range } = section;
    const isNumbered = index <= lastNumbered;
    if (isNumbered && !wantsNumber(section))
      context.warn(
        range,
        "This section gets a number, since RFC XML allows no numbered section after an unnumbered one.",
      );
    const toc = attributes?.toc === "exclude" ? "exclude" : undefined;
    return xml(
      "section",
      { anchor, numbered: isNumbered ? undefined : false, toc, removeInRFC: isRemovedInRfc(section) },
      [
        xml("name", {}, spansXml(title, context)),
        ...blocksXml(section.blocks, "section", context),
        ...sectionsXml(section.sections, context, isNumbered),
      ],
    );
  });
}

/** Converts a section of the front matter. All but the abstract are notes, and neither can hold a section. */
export function frontSectionXml(section: ProseSection, name: "abstract" | "note", context: RfcContext): XmlElement[] {
  if (isRedundant(section)) return [];
  const { id, title, blocks, sections } = section;
  for (const { range } of sections)
    context.warn(range, "The front matter of RFC XML has no subsections, so this heading is a bold line.");
  const content = blocksXml([...blocks, ...sections.flatMap(flatten)], "note", context);
  if (content.length === 0) content.push(xml("t"));
  // A note has no anchor, and xml2rfc cannot link to that of the abstract.
  addAnchor(content[0], id, context);
  if (name === "abstract") return [xml(name, {}, content)];
  return [xml(name, { removeInRFC: isRemovedInRfc(section) }, [xml("name", {}, spansXml(title, context)), ...content])];
}

/** Returns a section with the footnotes that the text has used. */
export function footnotesXml({ footnotes }: Prose, context: RfcContext): XmlElement[] {
  const items: XmlElement[] = [];
  // A footnote may refer to another, which is then added to the set during this loop.
  for (const label of context.footnotes) {
    const content = contentXml(footnotes.get(label) ?? [], "li", context);
    items.push(xml("li", { anchor: `footnote-${items.length + 1}` }, content));
  }
  const list = xml("ol", { type: "[%d]" }, items);
  return items.length > 0 ? [xml("section", { numbered: false }, [xml("name", {}, ["Notes"]), list])] : [];
}
