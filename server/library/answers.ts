import type { Deck } from "../deck/deck.ts";
import { findUsedFootnotes } from "../deck/footnotes.ts";
import { rewriteLinks, underRoot } from "../deck/links.ts";
import { encodePath, folderOf, isExternal, joinPath } from "../deck/paths.ts";
import { plainText } from "../deck/plain-text.ts";
import type { Answer } from "../deck/query.ts";
import { findAll } from "../deck/walk.ts";
import { flowFragment } from "../render/fragment.ts";
import { element, escapeHtml } from "../render/html.ts";
import type { Desk } from "./workshop.ts";

export const answerFormats = ["html", "text", "json"] as const;

export interface Wording {
  as: (typeof answerFormats)[number];
  /** Only JSON ever holds notes. */
  notes: boolean;
  /** The URL of the content root. With one, links in HTML hold wherever on the site it is shown. */
  rootUrl?: string;
}

function folderAnswer(answer: Answer & { type: "folder" }, { as, rootUrl }: Wording): string {
  if (as === "json") return JSON.stringify(answer);
  const lines = answer.entries.map(({ name, kind, title }) => {
    if (as === "text") return kind === "folder" ? `${name}/` : `${name}\t${title}`;
    const url = rootUrl ? rootUrl + encodePath(joinPath(answer.path, name)) : encodePath(name);
    return element("li", {}, element("a", { href: kind === "folder" ? `${url}/` : url }, escapeHtml(title)));
  });
  return as === "text" ? lines.join("\n") : element("ul", {}, lines.join("\n"));
}

function rootLinks(deck: Deck, rootUrl: string): void {
  const folder = folderOf(deck.file);
  const base = folder ? `${rootUrl}${encodePath(folder)}/` : rootUrl;
  rewriteLinks(deck, ({ url }) =>
    !url || isExternal(url) || /^[/#]/.test(url) ? underRoot(url, rootUrl) : base + url,
  );
}

/** Writes out where a query ended. It changes the answer's deck. */
export async function writeAnswer(answer: Answer, wording: Wording, desk: Desk): Promise<string> {
  if (answer.type === "folder") return folderAnswer(answer, wording);
  const { deck } = answer;
  const section = answer.type === "section" ? answer.section : undefined;
  const footnotes = section ? findUsedFootnotes(section, deck) : [];
  desk.diagnostics.push(...deck.diagnostics);
  if (wording.as === "text") return [section ?? deck, ...footnotes].map(plainText).join("\n\n");
  if (wording.as === "html") {
    if (wording.rootUrl) rootLinks(deck, wording.rootUrl);
    const { html, diagnostics } = await flowFragment(deck, section && [section]);
    desk.diagnostics.push(...diagnostics);
    return (await desk.cleaner())(html);
  }
  const part = section ? { ...section, footnotes } : deck;
  if (!wording.notes) for (const holder of [part, ...findAll(part, "section")]) holder.notes = [];
  // With nothing to run, a page does not hold the unseen lines of a program either.
  if (!desk.options.play) for (const code of findAll([...footnotes, ...part.children], "code")) delete code.program;
  return JSON.stringify(part);
}
