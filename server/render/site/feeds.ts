import type { Catalog } from "../../catalog/catalog.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import { encodePath, folderOf } from "../../deck/paths.ts";
import { xmlText } from "../html/elements.ts";
import { listCatalogPages } from "./catalog-pages.ts";

export interface FeedSource {
  title: string;
  catalog: Catalog;
  /** The absolute URL of a path from the root, which is encoded already. */
  urlOf(path: string): string;
}

export const FEED_LENGTH = 50;
/** The protocol allows no more in one file. */
const MOST_SITEMAP_URLS = 50_000;
const XML = '<?xml version="1.0" encoding="utf-8"?>';

const tag = (name: string, text: string | undefined) => (text ? `<${name}>${xmlText(text)}</${name}>` : "");
const author = (name: string) => `<author>${tag("name", name)}</author>`;
const timeOf = ({ date, changed }: DocumentSummary) => date?.time ?? changed ?? new Date(0).toISOString();

function atom({ title, catalog, urlOf }: FeedSource): string {
  const summaries = catalog.latest(FEED_LENGTH);
  const entry = (summary: DocumentSummary) => {
    const url = urlOf(encodePath(summary.file));
    const parts = [
      tag("id", url),
      tag("title", summary.title),
      `<link href="${xmlText(url)}"/>`,
      tag("published", summary.date?.time),
      tag("updated", timeOf(summary)),
      ...summary.authors.map(author),
      ...summary.tags.map((name) => `<category term="${xmlText(name)}"/>`),
      tag("summary", summary.summary || summary.subtitle),
    ];
    return `<entry>${parts.join("")}</entry>`;
  };
  return [
    XML,
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    tag("id", urlOf("")),
    tag("title", title),
    tag("updated", summaries.map(timeOf).sort().at(-1) ?? new Date(0).toISOString()),
    // For the entries that name none.
    author(title),
    `<link href="${xmlText(urlOf(""))}"/>`,
    `<link rel="self" href="${xmlText(urlOf("-/feed.atom"))}"/>`,
    ...summaries.map(entry),
    "</feed>\n",
  ].join("\n");
}

function jsonFeed({ title, catalog, urlOf }: FeedSource): string {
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

function sitemap({ catalog, urlOf }: FeedSource): string {
  const folders = new Set(catalog.documents.map(({ file }) => folderOf(file)).filter(Boolean));
  const paths = [
    "",
    ...catalog.sorted("newest").map(({ file }) => file),
    ...Array.from(folders, (folder) => `${folder}/`),
    ...listCatalogPages(catalog).map(({ address }) => address),
  ];
  const urls = paths.slice(0, MOST_SITEMAP_URLS).map((path) => `<url>${tag("loc", urlOf(encodePath(path)))}</url>`);
  return [XML, '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">', ...urls, "</urlset>\n"].join("\n");
}

/** What programs read of the library, by path from the root. */
export const feeds = {
  "-/feed.atom": { type: "application/atom+xml; charset=utf-8", write: atom },
  "-/feed.json": { type: "application/feed+json; charset=utf-8", write: jsonFeed },
  "-/sitemap.xml": { type: "application/xml; charset=utf-8", write: sitemap },
};

export type FeedPath = keyof typeof feeds;
