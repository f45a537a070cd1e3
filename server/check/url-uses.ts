import { rewriteNodeAttributeUrls } from "../deck/links.ts";
import type { UrlRole } from "../deck/url-attributes.ts";
import { rewriteHtmlUrls, type UrlContext } from "../deck/urls.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { urlAttribute } from "../render/html/elements.ts";
import type { FileRange } from "./file-range.ts";
import { createTagLocator } from "./raw-html.ts";
import type { LocatedNode, SourceDocument } from "./source-document.ts";

export interface UrlUse {
  /** The URL as it appears in the rendered page. */
  url: string;
  role: UrlRole;
  location: FileRange;
  inNote?: boolean;
}

const nodeRoles = { link: "link", frame: "link", image: "media", video: "media" } as const;

/** Lists the URLs in a node's raw HTML, and in the attributes that the author gave it. */
function findMarkupUrls(doc: SourceDocument, located: LocatedNode): UrlUse[] {
  const { node, inNote } = located;
  const uses: UrlUse[] = [];
  // What a custom element does with its URL is not known, so that is not checked.
  const add = (url: string, { role }: UrlContext, location: FileRange) =>
    void (role !== "unknown" && uses.push({ url, role, location, inNote }));
  if (node.type === "html") {
    const locate = createTagLocator(doc, { ...located, node });
    rewriteHtmlUrls(node.value, (url, context, tag) => add(url, context, locate(tag)));
  }
  rewriteNodeAttributeUrls(node, (url, context) => add(url, context, located));
  return uses;
}

/** Finds the line that sets a key, in the document or else in the site's settings. */
function locateSetting(doc: SourceDocument, key: string): FileRange {
  const { deck } = doc;
  const line = new RegExp(`^[ \\t]*["']?${key}["']?[ \\t]*[:=].*`, "im");
  if (line.test(doc.textAt(deck))) return doc.findMatch(deck, line);
  try {
    const source = doc.sourceOf(SITE_SETTINGS_FILE);
    return doc.findMatch({ file: SITE_SETTINGS_FILE, range: source.range(0, source.text.length) }, line);
  } catch {
    return doc.lineRange(deck.file, 1);
  }
}

/**
 * Lists every URL that a document links to or loads. For a document that redirects, that is only the redirect's URL.
 */
export function listUrlUses(doc: SourceDocument): UrlUse[] {
  const { deck } = doc;
  const { css, redirect } = deck.settings;
  if (redirect) return [{ url: urlAttribute(redirect), role: "link", location: locateSetting(doc, "redirect") }];

  const uses: UrlUse[] = [];
  const addBackground = (url: string | undefined, owner: FileRange) => {
    if (url) uses.push({ url, role: "media", location: doc.findMatch(owner, /^\.background\s.*/m) });
  };
  if (css) uses.push({ url: css, role: "resource", location: locateSetting(doc, "css") });
  addBackground(deck.background, deck);
  for (const located of doc.nodes) {
    const { node, inNote } = located;
    if (node.type === "section") addBackground(node.background, located);
    else if ("url" in node) uses.push({ url: node.url, role: nodeRoles[node.type], location: located, inNote });
  }
  return [
    ...uses.map((use) => ({ ...use, url: urlAttribute(use.url) })),
    ...doc.nodes.flatMap((located) => findMarkupUrls(doc, located)),
  ];
}
