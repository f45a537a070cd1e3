import { rewriteNodeAttributeUrls } from "../deck/links.ts";
import type { UrlRole } from "../deck/url-attributes.ts";
import { rewriteHtmlUrls, type UrlContext } from "../deck/urls.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { urlAttribute } from "../render/html/elements.ts";
import type { Place } from "./finding.ts";
import type { Page, Part } from "./page.ts";
import { createTagLocator } from "./raw-html.ts";

export interface UrlUse {
  /** As the browser gets it. */
  url: string;
  role: UrlRole;
  place: Place;
  inNote?: boolean;
}

const nodeRoles = { link: "link", frame: "link", image: "media", video: "media" } as const;

/** Lists the URLs in a node's raw HTML, and in the attributes that the author gave it. */
function findMarkupUrls(page: Page, part: Part): UrlUse[] {
  const { node, inNote } = part;
  const uses: UrlUse[] = [];
  // What a custom element does with its URL is not known, so that is not checked.
  const add = (url: string, { role }: UrlContext, place: Place) =>
    void (role !== "unknown" && uses.push({ url, role, place, inNote }));
  if (node.type === "html") {
    const locate = createTagLocator(page, { ...part, node });
    rewriteHtmlUrls(node.value, (url, context, tag) => add(url, context, locate(tag)));
  }
  rewriteNodeAttributeUrls(node, (url, context) => add(url, context, part));
  return uses;
}

/** The line that sets a key: in the document, or else for the whole site. */
function settingPlace(page: Page, key: string): Place {
  const { deck } = page;
  const line = new RegExp(`^[ \\t]*["']?${key}["']?[ \\t]*[:=].*`, "im");
  if (line.test(page.textAt(deck))) return page.find(deck, line);
  try {
    const source = page.source(SITE_SETTINGS_FILE);
    return page.find({ file: SITE_SETTINGS_FILE, range: source.range(0, source.text.length) }, line);
  } catch {
    return page.line(deck.file, 1);
  }
}

/** Every address that a page leads to or loads. A page that redirects has only that one. */
export function urlUses(page: Page): UrlUse[] {
  const { deck } = page;
  const { css, redirect } = deck.settings;
  if (redirect) return [{ url: urlAttribute(redirect), role: "link", place: settingPlace(page, "redirect") }];

  const uses: UrlUse[] = [];
  const addBackground = (url: string | undefined, holder: Place) => {
    if (url) uses.push({ url, role: "media", place: page.find(holder, /^\.background\s.*/m) });
  };
  if (css) uses.push({ url: css, role: "resource", place: settingPlace(page, "css") });
  addBackground(deck.background, deck);
  for (const part of page.parts) {
    const { node, inNote } = part;
    if (node.type === "section") addBackground(node.background, part);
    else if ("url" in node) uses.push({ url: node.url, role: nodeRoles[node.type], place: part, inNote });
  }
  return [
    ...uses.map((use) => ({ ...use, url: urlAttribute(use.url) })),
    ...page.parts.flatMap((part) => findMarkupUrls(page, part)),
  ];
}
