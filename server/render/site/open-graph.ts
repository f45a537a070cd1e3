import { truncate } from "../../catalog/summary.ts";
import { type Deck, extensionOf } from "../../deck/deck.ts";
import { listLinks } from "../../deck/links.ts";
import { encodePath, leavesRoot, linkedPath } from "../../deck/paths.ts";
import { inlineText, titleText } from "../../deck/plain-text.ts";
import { urlAttribute } from "../html/elements.ts";
import { PREVIEW_ROUTE, previewSize } from "./preview-url.ts";
import type { Site } from "./views.ts";

/** Chat programs and social sites can show these types of picture in a preview. */
const previewExtensions = ["png", "jpg", "jpeg", "gif", "webp"];

function toMetaTags(values: Record<string, string | undefined>) {
  return Object.keys(values)
    .map((property) => ({ property, content: values[property] }))
    .filter(({ content }) => content);
}

/** Returns undefined unless the operator has set the origin, because one cached page serves all host names. */
function absoluteUrl(path: string, { origin, root }: Site): string | undefined {
  return origin && origin + root + path;
}

/** Returns the URL of an article's first picture. */
function findPreviewImage(deck: Deck, site: Site): string | undefined {
  const isPreview = (url: string) => previewExtensions.includes(extensionOf(url.replace(/[?#].*/s, "")));
  for (const { url, kind } of listLinks(deck)) {
    if ((kind !== "image" && kind !== "background") || !isPreview(url)) continue;
    if (/^https?:\/\//i.test(url)) return urlAttribute(url);
    const path = linkedPath(deck.file, url);
    if (path && url.startsWith("/")) return site.origin + urlAttribute(site.addPrefix(url));
    if (path && !leavesRoot(path)) return absoluteUrl(encodePath(path), site);
  }
  return undefined;
}

/** Returns the Open Graph tags of a list or search page. `route` is an encoded path from the root. */
export function pageOpenGraph(title: string, route: string, site: Site) {
  return toMetaTags({
    "og:type": "website",
    "og:title": title,
    "og:site_name": site.title,
    "og:url": absoluteUrl(route, site),
  });
}

function imageTags(deck: Deck, site: Site) {
  if (!site.origin) return {};
  if (deck.kind !== "talk") return { "og:image": findPreviewImage(deck, site) };
  const { width, height } = previewSize(deck.settings.aspect);
  return {
    "og:image": absoluteUrl(PREVIEW_ROUTE + encodePath(deck.file), site),
    "og:image:width": String(width),
    "og:image:height": String(height),
    "og:image:alt": titleText(deck),
    "twitter:card": "summary_large_image",
  };
}

export function documentOpenGraph(deck: Deck, site: Site) {
  const { summary, subtitle, date } = deck.header;
  return toMetaTags({
    "og:type": "article",
    "og:title": titleText(deck),
    "og:description": truncate(inlineText(summary) || inlineText(subtitle)),
    "og:site_name": site.title,
    "og:url": absoluteUrl(encodePath(deck.file), site),
    ...imageTags(deck, site),
    "article:published_time": date?.time,
  });
}
