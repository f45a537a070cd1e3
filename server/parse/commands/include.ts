import { type Deck, documentKind } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import { shiftHeadings } from "../../deck/headings.ts";
import { rewriteLinks } from "../../deck/links.ts";
import type { Footnote, Section } from "../../deck/nodes.ts";
import { encodePath, folderOf, rebaseUrl, relativePath } from "../../deck/paths.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { findAll, subsections } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import { type DocumentCommand, rejectExtraWords, requireWord, throwBadArguments } from "./command.ts";

function selectSections(included: Deck, id: string | undefined): Section[] {
  if (id === undefined) {
    const sections = subsections(included);
    const children = included.children.filter((block) => block.type !== "section");
    const [title, level, { range }] = [included.header.title, sections[0]?.level ?? 2, included];
    const lead: Section = { type: "section", level, title, number: [], notes: [], children, range };
    return children.length > 0 ? [lead, ...sections] : sections;
  }
  const all = findAll(included, "section");
  const found = all.find((section) => section.id === id);
  if (found) return [found];
  const anchors = all.flatMap((section) => (section.id ? `#${section.id}` : []));
  const hint = didYouMean(`#${id}`, anchors) ?? `It has ${anchors.slice(0, 12).join(", ") || "none"}.`;
  throw new DocumentError("missing-section", `${included.file} has no section #${id}.`, hint);
}

/** Returns the footnotes that the sections use, relabelled so that they cannot clash with the including document's. */
function importFootnotes(included: Deck, sections: Section[], prefix: string): Footnote[] {
  const used = new Set(findAll([...sections, ...included.footnotes], "footnoteReference"));
  const footnotes = included.footnotes.filter(({ label }) => [...used].some((reference) => reference.label === label));
  for (const node of [...used, ...footnotes]) node.label = `${prefix}:${node.label}`;
  for (const footnote of footnotes) footnote.file ??= included.file;
  return footnotes;
}

/** Rewrites the relative links in included content, so that they still work from the including document. */
function rebaseLinks(included: Deck, sections: Section[], footnotes: Footnote[], context: ParseContext): void {
  const includedUrl = encodePath(relativePath(folderOf(context.file), included.file));
  const nodes = [...sections, ...footnotes, ...findAll(sections, "section").flatMap(({ notes }) => notes)];
  const targets = new Map(findAll(sections, "section").map((section) => [`#${section.id}`, section]));
  const allAnchors = new Set(findAll(included, "section").map(({ id }) => `#${id}`));
  rewriteLinks(nodes, ({ url }) => {
    if (url.startsWith("#")) return allAnchors.has(url) && !targets.has(url) ? includedUrl + url : url;
    return rebaseUrl(url, included.file, context.file);
  });
  // The `anchors` pass renames an anchor that the including document also has, so links are updated after it.
  context.defer(() => rewriteLinks(nodes, ({ url }) => (targets.has(url) ? `#${targets.get(url)?.id}` : url)));
}

/** `.include` adds the sections of another document after the current section. */
export const include: DocumentCommand = {
  name: "include",
  usage: "FILE [#section]",
  async parse({ words: [nameWord, anchor, ...extra], outline, range }, context) {
    rejectExtraWords(extra);
    const argument = requireWord(nameWord, "file name").text;
    const [, name = argument, attachedAnchor] = documentKind(argument) ? [] : (/^(.+)#(.+)$/.exec(argument) ?? []);
    if (!documentKind(name))
      throwBadArguments(`${name} is no .slide, .article or .md file. Show it with .code or .html.`);
    const included = await context.parseIncluded(name);
    const sections = selectSections(included, anchor?.text.replace(/^#/, "") ?? attachedAnchor);
    const footnotes = importFootnotes(included, sections, String(range.start.line));
    rebaseLinks(included, sections, footnotes, context);
    for (const section of sections) {
      section.file ??= included.file;
      shiftHeadings(section, outline.level - section.level);
    }
    outline.addSiblings(sections, footnotes);
    return [];
  },
};
