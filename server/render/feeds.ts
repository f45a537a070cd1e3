import { encodePath, folderOf } from "../deck/paths.ts";
import type { Card } from "./cards.ts";
import { xmlText } from "./html.ts";
import type { Shelf } from "./shelf.ts";
import { shelfAddresses } from "./shelf-pages.ts";

export interface Publication {
  title: string;
  shelf: Shelf;
  /** The absolute URL of a path from the root, which is encoded already. */
  urlOf(path: string): string;
}

export const FEED_LENGTH = 50;
/** The protocol allows no more in one file. */
const MOST_SITEMAP_URLS = 50_000;
const XML = '<?xml version="1.0" encoding="utf-8"?>';

const tag = (name: string, text: string | undefined) => (text ? `<${name}>${xmlText(text)}</${name}>` : "");
const author = (name: string) => `<author>${tag("name", name)}</author>`;
const timeOf = ({ date, changed }: Card) => date?.time ?? changed ?? new Date(0).toISOString();

function atom({ title, shelf, urlOf }: Publication): string {
  const cards = shelf.latest(FEED_LENGTH);
  const entry = (card: Card) => {
    const url = urlOf(encodePath(card.file));
    const parts = [
      tag("id", url),
      tag("title", card.title),
      `<link href="${xmlText(url)}"/>`,
      tag("published", card.date?.time),
      tag("updated", timeOf(card)),
      ...card.authors.map(author),
      ...card.tags.map((name) => `<category term="${xmlText(name)}"/>`),
      tag("summary", card.summary || card.subtitle),
    ];
    return `<entry>${parts.join("")}</entry>`;
  };
  return [
    XML,
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    tag("id", urlOf("")),
    tag("title", title),
    tag("updated", cards.map(timeOf).sort().at(-1) ?? new Date(0).toISOString()),
    // For the entries that name none.
    author(title),
    `<link href="${xmlText(urlOf(""))}"/>`,
    `<link rel="self" href="${xmlText(urlOf("-/feed.atom"))}"/>`,
    ...cards.map(entry),
    "</feed>\n",
  ].join("\n");
}

function jsonFeed({ title, shelf, urlOf }: Publication): string {
  const item = (card: Card) => ({
    id: urlOf(encodePath(card.file)),
    url: urlOf(encodePath(card.file)),
    title: card.title,
    content_text: card.summary || card.subtitle || card.title,
    date_published: timeOf(card),
    authors: card.authors.map((name) => ({ name })),
    tags: card.tags,
  });
  const urls = { home_page_url: urlOf(""), feed_url: urlOf("-/feed.json") };
  const items = shelf.latest(FEED_LENGTH).map(item);
  return `${JSON.stringify({ version: "https://jsonfeed.org/version/1.1", title, ...urls, items })}\n`;
}

function sitemap({ shelf, urlOf }: Publication): string {
  const folders = new Set(shelf.cards.map(({ file }) => folderOf(file)).filter(Boolean));
  const paths = [
    "",
    ...shelf.sorted("newest").map(({ file }) => file),
    ...Array.from(folders, (folder) => `${folder}/`),
    ...shelfAddresses(shelf).map(({ address }) => address),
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
