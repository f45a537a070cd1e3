import { type Catalog, type Facet, facets } from "../../catalog/catalog.ts";
import { sortOrders } from "../../catalog/sort-orders.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import { encodePath } from "../../deck/paths.ts";
import {
  formatPageParams,
  listControlsData,
  listPageParams,
  type PageParams,
  pageCount,
  pageOf,
  pagerData,
} from "./paging.ts";
import { documentEntryData, formatCount, libraryPageData, topicLinks } from "./template-data.ts";
import type { Site } from "./views.ts";

interface PageData {
  data: object;
  /** The paths of the documents that the page lists. */
  files: string[];
}

const TOPICS_PER_PAGE = 300;
const facetLabels = { tags: { title: "Tags", noun: "tag" }, authors: { title: "Authors", noun: "author" } };

interface DocumentList {
  title: string;
  route: string;
  /** The documents, already sorted in the requested order. */
  documents: readonly DocumentSummary[];
  facet?: Facet;
  isUnlisted?: boolean;
}

function documentListData(
  { title, route, documents, facet, isUnlisted }: DocumentList,
  params: PageParams,
  site: Site,
): PageData | undefined {
  const shown = pageOf(documents, params.page);
  if (!shown) return undefined;
  const data = {
    ...libraryPageData(title, encodePath(route), site),
    ...listControlsData(site.root + encodePath(route), params, { length: documents.length }),
    breadcrumbs: facet && [{ name: facetLabels[facet].title, url: `${site.root}-/${facet}` }],
    tally: formatCount(documents.length, "document"),
    entries: shown.map((summary) => documentEntryData(summary, site, !isUnlisted)),
  };
  return { data, files: shown.map(({ file }) => file) };
}

function topicListData(catalog: Catalog, facet: Facet, { page = 1 }: PageParams, site: Site): PageData | undefined {
  const topics = catalog.topics(facet);
  const shown = pageOf(topics, page, TOPICS_PER_PAGE);
  if (!shown) return undefined;
  const urlOf = (number: number) => `${site.root}-/${facet}${formatPageParams({ page: number })}`;
  const data = {
    ...libraryPageData(facetLabels[facet].title, `-/${facet}`, site),
    tally: formatCount(topics.length, facetLabels[facet].noun),
    topics: topicLinks(facet, shown, site),
    pager: pagerData(page, pageCount(topics.length, TOPICS_PER_PAGE), urlOf),
  };
  return { data, files: [] };
}

function findPageData(catalog: Catalog, route: string, params: PageParams, site: Site): PageData | undefined {
  const { sort = "newest" } = params;
  if (route === "-/documents")
    return documentListData({ title: "Documents", route, documents: catalog.sorted(sort) }, params, site);
  const facet = facets.find((name) => `${route}/`.startsWith(`-/${name}/`));
  if (!facet) return undefined;
  if (route === `-/${facet}`) return topicListData(catalog, facet, params, site);
  const group = catalog.groups(facet).get(route.slice(`-/${facet}/`.length));
  return (
    group &&
    documentListData(
      { title: group.name, route, facet, documents: group.documents.toSorted(sortOrders[sort]) },
      params,
      site,
    )
  );
}

/**
 * Renders the page at `-/documents`, `-/tags`, `-/tags/SLUG`, `-/authors` or `-/authors/SLUG`, if it exists. The
 * template of these pages has the public name `shelf`.
 */
export function renderCatalogPage(catalog: Catalog, route: string, params: PageParams, site: Site, isPartial = false) {
  const page = findPageData(catalog, route, params, site);
  return page && { html: site.views.shelf({ ...page.data, isPartial }), files: page.files };
}

/** Renders the list of drafts that presenters get. Its tags and authors are not links, since they may have no page. */
export function renderDraftsPage(
  drafts: readonly DocumentSummary[],
  params: PageParams,
  site: Site,
  isPartial: boolean,
) {
  const documents = drafts.toSorted(sortOrders[params.sort ?? "newest"]);
  const page = documentListData({ title: "Drafts", route: "-/drafts", documents, isUnlisted: true }, params, site);
  return page && { html: site.views.shelf({ ...page.data, isPartial }), files: page.files };
}

/** Lists every route that `renderCatalogPage` accepts, with the orders and page numbers that its links lead to. */
export function listCatalogPages(catalog: Catalog): { route: string; variants: PageParams[] }[] {
  const facetPages = (facet: Facet) => [
    {
      route: `-/${facet}`,
      variants: listPageParams({ length: 0, pages: pageCount(catalog.groups(facet).size, TOPICS_PER_PAGE) }),
    },
    ...Array.from(catalog.groups(facet), ([slug, { documents }]) => ({
      route: `-/${facet}/${slug}`,
      variants: listPageParams({ length: documents.length }),
    })),
  ];
  return [
    { route: "-/documents", variants: listPageParams({ length: catalog.documents.length }) },
    ...facets.flatMap(facetPages),
  ];
}
