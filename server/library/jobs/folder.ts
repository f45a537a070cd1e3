import { type DeckHead, documentKind, extensionOf } from "../../deck/deck.ts";
import { joinPath } from "../../deck/paths.ts";
import { listingPage } from "../../render/listing-page.ts";
import { type Page, packPage } from "../packed.ts";
import type { Desk } from "../workshop.ts";

/** Go's present lists these beside documents. */
const listedExtensions = ["pdf", "html", "go"];
const introductionNames = ["index.md", "readme.md"];

export function isListedFolder(name: string): boolean {
  return !name.startsWith("_");
}

export async function folder({ path }: { path: string }, desk: Desk): Promise<Page | undefined> {
  return desk.files.find(path)?.stats.isDirectory() ? packPage(await listingHtml(path, desk)) : undefined;
}

export async function listingHtml(path: string, desk: Desk): Promise<string> {
  const { folders, files } = desk.files.list(path);
  const heads: DeckHead[] = [];
  for (const name of files.filter(documentKind)) {
    const head = await desk.head(joinPath(path, name));
    if (head && !head.settings.draft && !head.settings.redirect) heads.push(head);
  }
  const named = (name: string) => heads.find(({ file }) => file.toLowerCase() === joinPath(path, name).toLowerCase());
  const readme = introductionNames.map(named).find(Boolean);
  const introduction = readme && (await desk.deck(readme.file).catch(() => undefined));
  const listing = {
    folder: path,
    subfolders: folders.filter(isListedFolder),
    documents: heads.filter((head) => !introduction || head !== readme),
    files: files.filter((name) => listedExtensions.includes(extensionOf(name))),
    introduction: introduction?.settings.draft ? undefined : introduction,
    problems: desk.settings.diagnostics,
  };
  const { html, diagnostics } = await listingPage(listing, await desk.site());
  desk.diagnostics.push(...diagnostics);
  return html;
}
