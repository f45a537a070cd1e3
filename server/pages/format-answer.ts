import type { Deck } from "../deck/deck.ts";
import { findExercises } from "../deck/exercises.ts";
import { findUsedFootnotes } from "../deck/footnotes.ts";
import type { Section } from "../deck/nodes.ts";
import { encodePath, folderOf, isExternal, joinPath } from "../deck/paths.ts";
import { plainText } from "../deck/plain-text.ts";
import { findPolls } from "../deck/polls.ts";
import type { Answer } from "../deck/query.ts";
import { rewriteHtmlUrls } from "../deck/urls.ts";
import { findAll } from "../deck/walk.ts";
import { renderBlockFragment } from "../render/document/fragment.ts";
import { element, escapeHtml } from "../render/html/elements.ts";
import { loadHtmlFinisher, type PageContext } from "./page-context.ts";

export const answerFormats = ["html", "text", "json"] as const;

export interface OutputOptions {
  as: (typeof answerFormats)[number];
  /** Keeps the notes in JSON. The other formats never have them. */
  notes: boolean;
  /** Makes the URLs in HTML start at the server's root, so that they work on whichever page it is shown. */
  hasAbsoluteUrls?: boolean;
}

function formatFolder(answer: Answer & { type: "folder" }, output: OutputOptions, rootUrl: string): string {
  const { path, entries } = answer;
  if (output.as === "json") return JSON.stringify(answer);
  if (output.as === "text") {
    return entries.map(({ name, kind, title }) => (kind === "folder" ? `${name}/` : `${name}\t${title}`)).join("\n");
  }
  const items = entries.map(({ name, kind, title }) => {
    const url = output.hasAbsoluteUrls ? rootUrl + encodePath(joinPath(path, name)) : encodePath(name);
    return element("li", {}, element("a", { href: kind === "folder" ? `${url}/` : url }, escapeHtml(title)));
  });
  return element("ul", {}, items.join("\n"));
}

async function formatHtml(deck: Deck, section: Section | undefined, output: OutputOptions, context: PageContext) {
  const { html, diagnostics } = await renderBlockFragment(deck, section && [section]);
  context.content.diagnostics.push(...diagnostics);
  const folder = folderOf(deck.file);
  const base = folder ? `/${encodePath(folder)}/` : "/";
  const toAbsolute = (url: string) => (!url || isExternal(url) || /^[/#]/.test(url) ? undefined : base + url);
  return (await loadHtmlFinisher(context))(output.hasAbsoluteUrls ? rewriteHtmlUrls(html, toAbsolute) : html);
}

function formatJson(deck: Deck, section: Section | undefined, { notes }: OutputOptions, context: PageContext): string {
  const { rootUrl, play } = context.options;
  // The deck is shared with other jobs, so a copy is changed.
  const copy = structuredClone(section ? { ...section, footnotes: findUsedFootnotes(section, deck) } : deck);
  if (!notes) for (const holder of [copy, ...findAll(copy, "section")]) holder.notes = [];
  if (!notes && copy.type === "deck")
    for (const key of ["skippedNames", "solutionFiles", "warnings"] as const) delete copy[key];
  if (!notes) for (const { exercise } of findExercises([...copy.footnotes, ...copy.children])) delete exercise.solution;
  if (!notes && deck.kind === "talk") for (const { poll } of findPolls(copy)) delete poll.answers;
  // Where nothing can run, a page does not hold the hidden lines of a program either.
  if (!play) for (const code of findAll([...copy.footnotes, ...copy.children], "code")) delete code.program;
  const siteCss = context.content.settings.defaults.css;
  if (copy.type === "deck" && siteCss && copy.settings.css === siteCss && !isExternal(siteCss)) {
    copy.settings.css = rootUrl + siteCss.slice(1);
  }
  return JSON.stringify(copy);
}

/** Writes the answer to a query as HTML, text or JSON. */
export async function formatAnswer(answer: Answer, output: OutputOptions, context: PageContext): Promise<string> {
  if (answer.type === "folder") return formatFolder(answer, output, context.options.rootUrl);
  const { deck } = answer;
  const section = answer.type === "section" ? answer.section : undefined;
  context.content.diagnostics.push(...deck.diagnostics);
  if (output.as === "html") return formatHtml(deck, section, output, context);
  if (output.as === "json") return formatJson(deck, section, output, context);
  return (section ? [section, ...findUsedFootnotes(section, deck)] : [deck]).map(plainText).join("\n\n");
}
