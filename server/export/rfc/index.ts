import { SourceText } from "../../parse/text/source.ts";
// This folder writes version 3 of the RFC XML vocabulary (RFC 7991), as the schema of xml2rfc has it.
import type { ExportJob } from "../job.ts";
import { readProse } from "../prose/index.ts";
import type { Prose, ProseSection } from "../prose/model.ts";
import { nameAnchors } from "./anchors.ts";
import { Bibliography } from "./bibliography.ts";
import type { RfcContext } from "./context.ts";
import { headerXml, rootAttributes } from "./front.ts";
import { resolveLinks } from "./inlines.ts";
import { footnotesXml, frontSectionXml, sectionsXml } from "./sections.ts";
import { serialize, xml } from "./xml.ts";

/** Sorts the sections by their places. RFC XML has no text outside a section, so that becomes one too. */
function arrange({ title, summary, blocks, sections }: Prose, { deck: { range, isLong } }: RfcContext) {
  const isFront = ({ matter, special }: ProseSection) => matter === "front" || special === "abstract";
  const front = sections.filter(isFront);
  const middle = sections.filter((section) => !isFront(section) && section.matter !== "back");
  const back = sections.filter((section) => !isFront(section) && section.matter === "back");
  if (blocks.some(({ type }) => type !== "contents"))
    (isLong && middle.length > 0 ? front : middle).unshift({ title, blocks, sections: [], range });
  const fromSummary: ProseSection = {
    title: [],
    blocks: [{ type: "paragraph", spans: summary, range }],
    sections: [],
    range,
  };
  const abstract =
    front.find(({ special }) => special === "abstract") ?? (summary.length > 0 ? fromSummary : undefined);
  return { abstract, notes: front.filter((section) => section !== abstract), middle, back };
}

export default async function* rfcXml(job: ExportJob): AsyncGenerator<Uint8Array> {
  const { deck, xinclude = false } = job;
  const prose = await readProse(job);
  const bibliography = new Bibliography(deck, prose.warn, xinclude);
  const context: RfcContext = {
    deck,
    warn: prose.warn,
    locateValue(value) {
      const source = new SourceText(job.content.files.read(deck.file));
      const index = Math.max(0, source.text.indexOf(`"${value}"`));
      return source.range(index, index);
    },
    bibliography,
    links: new Map(),
    aliases: new Map(),
    footnotes: new Set(),
  };
  const { abstract, notes, middle, back } = arrange(prose, context);
  const attributes = {
    ...rootAttributes(context),
    "xmlns:xi": xinclude ? "http://www.w3.org/2001/XInclude" : undefined,
  };
  const front = [
    ...headerXml(prose, context),
    ...(abstract ? frontSectionXml(abstract, "abstract", context) : []),
    ...notes.flatMap((note) => frontSectionXml(note, "note", context)),
  ];
  const chapters = sectionsXml(middle, context);
  const appendices = [...sectionsXml(back, context), ...footnotesXml(prose, context)];
  const root = xml("rfc", attributes, [
    xml("front", {}, front),
    xml("middle", {}, chapters.length > 0 ? chapters : [xml("section", {}, [xml("name")])]),
    xml("back", {}, [...bibliography.toXml(), ...appendices]),
  ]);
  resolveLinks(root, nameAnchors(root, bibliography.anchors), context);
  prose.reportWarnings();
  yield Buffer.from(`<?xml version="1.0" encoding="utf-8"?>\n${serialize(root)}\n`);
}
