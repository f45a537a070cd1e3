import type { Facet, Topic } from "../../catalog/catalog.ts";
import { type DocumentSummary, slugOf } from "../../catalog/summary.ts";
import { encodePath } from "../../deck/paths.ts";
import { pageOpenGraph } from "./open-graph.ts";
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
    title,
    siteTitle: site.title,
    hasAccounts: site.hasAccounts,
    hasFeeds: true,
    graph: pageOpenGraph(title, route, site),
    sections: navigationLinks.map((section) => ({
      name: section.name,
      url: site.root + section.address,
      isCurrent: route === section.address,
    })),
  };
}

/** Formats a count such as "1,200 documents". Templates get it under the public key `tally`. */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function topicUrl(facet: Facet, name: string, { root }: Site): string {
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
    name: summary.file,
    kindName: summary.kind === "talk" ? "Talk" : "Article",
    authors: links("authors"),
    tags: links("tags"),
  };
}
