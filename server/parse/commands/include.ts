import { type Deck, documentKind } from "../../deck/deck.ts";
import { Mistake } from "../../deck/diagnostics.ts";
import { shiftHeadings } from "../../deck/headings.ts";
import { rewriteLinks } from "../../deck/links.ts";
import { didYouMean } from "../../deck/nearest.ts";
import type { Footnote, Section } from "../../deck/nodes.ts";
import { encodePath, folderOf, isExternal, joinPath, relativePath } from "../../deck/paths.ts";
import { findAll, subsections } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import { badArguments, type Command, refuseExtra, required } from "./command.ts";

function chooseSections(other: Deck, id: string | undefined): Section[] {
  if (id === undefined) {
    const sections = subsections(other);
    const children = other.children.filter((block) => block.type !== "section");
    const [title, level, { range }] = [other.header.title, sections[0]?.level ?? 2, other];
    const opening: Section = { type: "section", level, title, number: [], notes: [], children, range };
    return children.length > 0 ? [opening, ...sections] : sections;
  }
  const all = findAll(other, "section");
  const found = all.find((section) => section.id === id);
  if (found) return [found];
  const anchors = all.flatMap((section) => (section.id ? `#${section.id}` : []));
  const hint = didYouMean(`#${id}`, anchors) ?? `It has ${anchors.slice(0, 12).join(", ") || "none"}.`;
  throw new Mistake("missing-section", `${other.file} has no section #${id}.`, hint);
}

/** The footnotes that the sections use, with labels that cannot meet those of the including document. */
function carryFootnotes(other: Deck, sections: Section[], prefix: string): Footnote[] {
  const used = new Set(findAll([...sections, ...other.footnotes], "footnoteReference"));
  const footnotes = other.footnotes.filter(({ label }) => [...used].some((reference) => reference.label === label));
  for (const node of [...used, ...footnotes]) node.label = `${prefix}:${node.label}`;
  for (const footnote of footnotes) footnote.file ??= other.file;
  return footnotes;
}

function keepLinksRight(other: Deck, sections: Section[], footnotes: Footnote[], context: ParseContext): void {
  const otherUrl = encodePath(relativePath(folderOf(context.file), other.file));
  const nodes = [...sections, ...footnotes, ...findAll(sections, "section").flatMap(({ notes }) => notes)];
  const targets = new Map(findAll(sections, "section").map((section) => [`#${section.id}`, section]));
  const left = new Set(findAll(other, "section").map(({ id }) => `#${id}`));
  rewriteLinks(nodes, ({ url }) => {
    if (url.startsWith("#")) return left.has(url) && !targets.has(url) ? otherUrl + url : url;
    if (!url || isExternal(url) || url.startsWith("/") || !folderOf(otherUrl)) return url;
    const [, path = "", tail = ""] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
    return joinPath(folderOf(otherUrl), path) + (path.endsWith("/") ? "/" : "") + tail;
  });
  // An anchor that the including document has too is renamed by then.
  context.later(() => rewriteLinks(nodes, ({ url }) => (targets.has(url) ? `#${targets.get(url)?.id}` : url)));
}

export const include: Command = {
  name: "include",
  usage: "FILE [#section]",
  async parse({ words: [nameWord, anchor, ...extra], outline, range }, context) {
    refuseExtra(extra);
    const written = required(nameWord, "file name").text;
    const [, name = written, attached] = documentKind(written) ? [] : (/^(.+)#(.+)$/.exec(written) ?? []);
    if (!documentKind(name)) badArguments(`${name} is no .slide, .article or .md file. Show it with .code or .html.`);
    const other = await context.parseOther(name);
    const sections = chooseSections(other, anchor?.text.replace(/^#/, "") ?? attached);
    const footnotes = carryFootnotes(other, sections, String(range.start.line));
    keepLinksRight(other, sections, footnotes, context);
    for (const section of sections) {
      section.file ??= other.file;
      shiftHeadings(section, outline.level - section.level);
    }
    outline.addBeside(sections, footnotes);
    return [];
  },
};
