import type { Facet, Topic } from "../../catalog/catalog.ts";
import { type DocumentSummary, slugOf } from "../../catalog/summary.ts";
import type { DocumentDate } from "../../deck/deck.ts";
import { encodePath } from "../../deck/paths.ts";
import { pageOpenGraph } from "./open-graph.ts";
import { PREVIEW_ROUTE } from "./preview-url.ts";
import { type Site, siteData } from "./views.ts";

const navigationLinks = [
  { name: "Documents", address: "-/documents" },
  { name: "Tags", address: "-/tags" },
  { name: "Authors", address: "-/authors" },
];

/** Returns the data that `views/head.hbs` and `views/bar.hbs` need for a list or search page. `route` is encoded. */
export function libraryPageData(title: string, route: string, site: Site) {
  return {
    ...siteData(site),
    ...barData(site, route),
    title,
    hasFeeds: true,
    graph: pageOpenGraph(title, route, site),
  };
}

/** Returns the data that `views/bar.hbs` needs. */
export function barData(site: Site, route = "") {
  return {
    hasLibrary: site.hasLibrary,
    siteTitle: site.title,
    hasAccounts: site.hasAccounts,
    sections: navigationLinks.map((section) => ({
      name: section.name,
      url: site.root + section.address,
      isCurrent: route === section.address,
    })),
  };
}

const listDate = { day: "numeric", month: "long", year: "numeric", timeZone: "UTC" } as const;
let listDateFormat: Intl.DateTimeFormat | undefined;

/** Writes a date as `14 March 2024`. One that has this form already keeps its day, which in UTC may be another. */
function formatListDate(date: DocumentDate): string {
  if (!date.time || /^[1-9]\d? (January|February|March|April|May|June|July|August|\w+ber) \d{4}$/.test(date.text))
    return date.text;
  listDateFormat ??= new Intl.DateTimeFormat("en-GB", listDate);
  return listDateFormat.format(new Date(date.time));
}

/** Formats a count such as "1,200 documents". Templates get it under the public key `tally`. */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function topicUrl(facet: Facet, name: string, { root }: Pick<Site, "root">): string {
  return `${root}-/${facet}/${encodeURIComponent(slugOf(name))}`;
}

/** Returns links to tags or authors, for the partial with the public name `chips`. */
export function topicLinks(facet: Facet, topics: readonly Topic[], site: Site) {
  return topics.map((topic) => ({ ...topic, url: topicUrl(facet, topic.name, site) }));
}

/**
 * Returns a document's data for `views/entries.hbs`. Outside the catalog, its tags and authors have no pages to link
 * to.
 */
export function documentEntryData(summary: DocumentSummary, site: Site, hasTopicPages = true) {
  const links = (facet: Facet) =>
    summary[facet].map((name) => ({ name, url: hasTopicPages && topicUrl(facet, name, site) }));
  return {
    ...summary,
    url: site.root + encodePath(summary.file),
    preview: summary.kind === "talk" && site.root + PREVIEW_ROUTE + encodePath(summary.file),
    name: summary.file,
    listDate: summary.date && formatListDate(summary.date),
    kindName: summary.kind === "talk" ? "Talk" : "Article",
    authors: links("authors"),
    tags: links("tags"),
  };
}
