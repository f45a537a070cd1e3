import { type Deck, documentKind } from "../deck/deck.ts";
import { listLinks } from "../deck/links.ts";
import { folderOf, linkedPath } from "../deck/paths.ts";
import { mayHoldUrls, rewriteFileUrls } from "../deck/urls.ts";
import { findAll, type NodeTree } from "../deck/walk.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { isUnpublished } from "./drafts.ts";
import type { LoadContext } from "./load-context.ts";
import { findScriptLoads, type ScriptLoads } from "./script-loads.ts";
import { removeUrlPrefix } from "./url-prefix.ts";

/** The files that one document uses, by their real paths from the content root. */
export interface FileUses extends ScriptLoads {
  isPublished: boolean;
  isInExcludedFolder: boolean;
  /** The files that it links to or shows, and those that these need in turn, as a stylesheet needs its fonts. */
  named: string[];
  /** The same for its speaker notes and skipped slides. */
  inNotes: string[];
  /** The files whose text it includes, which a browser never has to fetch. */
  quoted: string[];
  /** The solutions of its exercises. */
  solutions: string[];
}

function resolveUrls(from: string, urls: readonly string[], rootUrl: string, { files }: LoadContext): string[] {
  const paths = new Set(urls.map((url) => linkedPath(from, removeUrlPrefix(url, rootUrl, files))));
  return [...paths].flatMap((path) => (path && files.isFile(path) ? path : []));
}

function readUrls(path: string, { files }: LoadContext): string[] {
  const urls: string[] = [];
  try {
    if (mayHoldUrls(path)) rewriteFileUrls(path, files.read(path), (url) => void urls.push(url));
  } catch {
    // A file that is too large or cannot be read still counts itself.
  }
  return urls;
}

/** Returns the files at these URLs, and the files that those refer to in turn. Documents are not looked into. */
function followUrls(from: string, urls: readonly string[], rootUrl: string, content: LoadContext): string[] {
  const found = new Set(resolveUrls(from, urls, rootUrl, content));
  for (const path of found)
    for (const next of resolveUrls(path, readUrls(path, content), rootUrl, content)) found.add(next);
  return [...found];
}

function listUrls(deck: Deck, withLinks = true): string[] {
  const { css = "", redirect } = deck.settings;
  if (redirect) return [redirect];
  return [...listLinks(deck).flatMap(({ kind, url }) => (withLinks || kind !== "link" ? url : [])), css];
}

function toRealPaths(paths: string[], { files }: LoadContext): string[] {
  return paths.flatMap((path) => (documentKind(path) ? [] : (files.root.find(path)?.realPath ?? [])));
}

/** A browser that runs a snippet has to fetch these. They are data to it, so the URLs in them are not followed. */
function listAttachments(within: NodeTree): string[] {
  return findAll(within, "code").flatMap(({ attachments = [] }) => attachments.map(({ path }) => path));
}

/** `included` lists the files that were read while the deck was parsed. */
export function findFileUses(deck: Deck, rootUrl: string, content: LoadContext, included: string[] = []): FileUses {
  const notes = [deck, ...findAll(deck, "section")].flatMap((part) => part.notes);
  const follow = (urls: string[]) => toRealPaths(followUrls(deck.file, urls, rootUrl, content), content);
  const named = follow(listUrls(deck));
  return {
    isPublished: !isUnpublished(deck, content),
    isInExcludedFolder: content.exclusions.ofFolder(folderOf(deck.file)) !== undefined,
    named: [...named, ...toRealPaths(deck.settings.redirect ? [] : listAttachments(deck), content)],
    inNotes: [
      ...follow([...listLinks(notes).map(({ url }) => url), ...(deck.skippedNames ?? [])]),
      ...toRealPaths(listAttachments(notes.flatMap(({ children }) => children)), content),
    ],
    quoted: toRealPaths(included, content),
    solutions: toRealPaths(deck.solutionFiles ?? [], content),
    ...findScriptLoads(deck.file, named, content),
  };
}

/** Does the same for URLs that every page of the site has. */
export function findSiteFileUses(urls: string[], rootUrl: string, content: LoadContext): FileUses {
  const named = toRealPaths(followUrls(SITE_SETTINGS_FILE, urls, rootUrl, content), content);
  const rest = { inNotes: [], quoted: [], solutions: [], loaded: [], scriptFolders: [] };
  return { isPublished: true, isInExcludedFolder: false, named, ...rest };
}

/** Returns a document, the files that it refers to, and the files that those need in turn in order to be shown. */
export async function findReferencedFiles(document: string, rootUrl: string, content: LoadContext): Promise<string[]> {
  const found = new Set([document]);
  for (const path of found) {
    const deck = documentKind(path) ? await content.loadDeck(path).catch(() => undefined) : undefined;
    const urls = deck ? listUrls(deck, path === document) : [];
    for (const target of followUrls(path, urls, rootUrl, content)) found.add(target);
    for (const attachment of deck ? listAttachments(deck) : []) found.add(attachment);
  }
  return [...new Set([...found, ...findScriptLoads(document, [...found], content).loaded])];
}
