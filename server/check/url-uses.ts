import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { urlAttribute } from "../render/html.ts";
import type { Place } from "./finding.ts";
import type { Page } from "./page.ts";
import { type RawElement, rawElements } from "./raw-html.ts";

export interface UrlUse {
  /** As the browser gets it. */
  url: string;
  /** A `link` may lead to anything. `media` must be a file, and so must a `resource` such as a stylesheet. */
  role: "link" | "media" | "resource";
  place: Place;
  inNote?: boolean;
}

const nodeRoles = { link: "link", frame: "link", image: "media", video: "media" } as const;

const attributeRoles = new Map<string, UrlUse["role"]>([
  ["a href", "link"],
  ["area href", "link"],
  ["iframe src", "link"],
  ["img src", "media"],
  ["img srcset", "media"],
  ["image href", "media"],
  ["source src", "media"],
  ["source srcset", "media"],
  ["video src", "media"],
  ["video poster", "media"],
  ["audio src", "media"],
  ["track src", "resource"],
  ["script src", "resource"],
  ["link href", "link"],
  ["embed src", "link"],
  ["object data", "link"],
]);

function rawUses({ tag, attributes, place, inNote }: RawElement): UrlUse[] {
  return [...attributes].flatMap(([name, value]) => {
    const role = attributeRoles.get(`${tag} ${name}`);
    const urls = name === "srcset" ? candidatesOf(value) : [value.trim()];
    return role ? urls.map((url) => ({ url, role, place, inNote })) : [];
  });
}

/** A URL may hold commas, as `data:` does, while a size after it ends at one. */
function candidatesOf(srcset: string): string[] {
  return Array.from(srcset.matchAll(/([^\s,](?:\S*[^\s,])?)(?:\s[^,]*)?/g), ([, url = ""]) => url);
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
  return [...uses.map((use) => ({ ...use, url: urlAttribute(use.url) })), ...rawElements(page).flatMap(rawUses)];
}
