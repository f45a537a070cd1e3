import type { Catalog } from "../../catalog/catalog.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import { encodePath, folderOf } from "../../deck/paths.ts";
import { escapeXml } from "../html/elements.ts";
import { listCatalogPages } from "./catalog-pages.ts";

export interface FeedSource {
  title: string;
  catalog: Catalog;
  /** Returns the absolute URL of a path from the root. The path must already be encoded. */
  urlOf(path: string): string;
}

export const FEED_LENGTH = 50;
/** The sitemap protocol allows no more URLs in one file. */
const MAX_SITEMAP_URLS = 50_000;
const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

const tag = (name: string, text: string | undefined) => (text ? `<${name}>${escapeXml(text)}</${name}>` : "");
const author = (name: string) => `<author>${tag("name", name)}</author>`;
const timeOf = ({ date, changed }: DocumentSummary) => date?.time ?? changed ?? new Date(0).toISOString();

function writeAtomFeed({ title, catalog, urlOf }: FeedSource): string {
  const summaries = catalog.latest(FEED_LENGTH);
  const entry = (summary: DocumentSummary) => {
    const url = urlOf(encodePath(summary.file));
    const parts = [
      tag("id", url),
      tag("title", summary.title),
      `<link href="${escapeXml(url)}"/>`,
      tag("published", summary.date?.time),
      tag("updated", timeOf(summary)),
      ...summary.authors.map(author),
      ...summary.tags.map((name) => `<category term="${escapeXml(name)}"/>`),
      tag("summary", summary.summary || summary.subtitle),
    ];
    return `<entry>${parts.join("")}</entry>`;
  };
  return [
    XML_DECLARATION,
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    tag("id", urlOf("")),
    tag("title", title),
    tag("updated", summaries.map(timeOf).sort().at(-1) ?? new Date(0).toISOString()),
    // Atom requires an author, so the feed gives one for the entries that have none.
    author(title),
    `<link href="${escapeXml(urlOf(""))}"/>`,
    `<link rel="self" href="${escapeXml(urlOf("-/feed.atom"))}"/>`,
    ...summaries.map(entry),
    "</feed>\n",
  ].join("\n");
}

function writeJsonFeed({ title, catalog, urlOf }: FeedSource): string {
  const item = (summary: DocumentSummary) => ({
    id: urlOf(encodePath(summary.file)),
    url: urlOf(encodePath(summary.file)),
    title: summary.title,
    content_text: summary.summary || summary.subtitle || summary.title,
    date_published: timeOf(summary),
    authors: summary.authors.map((name) => ({ name })),
    tags: summary.tags,
  });
  const urls = { home_page_url: urlOf(""), feed_url: urlOf("-/feed.json") };
  const items = catalog.latest(FEED_LENGTH).map(item);
  return `${JSON.stringify({ version: "https://jsonfeed.org/version/1.1", title, ...urls, items })}\n`;
}

function writeSitemap({ catalog, urlOf }: FeedSource): string {
  const folders = new Set(catalog.documents.map(({ file }) => folderOf(file)).filter(Boolean));
  const paths = [
    "",
    ...catalog.sorted("newest").map(({ file }) => file),
    ...Array.from(folders, (folder) => `${folder}/`),
    ...listCatalogPages(catalog).map(({ route }) => route),
  ];
  const urls = paths.slice(0, MAX_SITEMAP_URLS).map((path) => `<url>${tag("loc", urlOf(encodePath(path)))}</url>`);
  return [XML_DECLARATION, '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">', ...urls, "</urlset>\n"].join(
    "\n",
  );
}

/** The feeds and the sitemap, by their path from the root. */
export const feeds = {
  "-/feed.atom": { type: "application/atom+xml; charset=utf-8", write: writeAtomFeed },
  "-/feed.json": { type: "application/feed+json; charset=utf-8", write: writeJsonFeed },
  "-/sitemap.xml": { type: "application/xml; charset=utf-8", write: writeSitemap },
};

export type FeedPath = keyof typeof feeds;
