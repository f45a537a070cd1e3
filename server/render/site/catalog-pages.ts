import { type Catalog, type Facet, facets } from "../../catalog/catalog.ts";
import { sortOrders } from "../../catalog/sort-orders.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import { encodePath } from "../../deck/paths.ts";
import { chips, counted, entryOf, libraryData } from "./library-data.ts";
import { formatPageParams, listControls, listPageParams, type PageParams, pageCount, pageOf, pager } from "./paging.ts";
import type { Site } from "./views.ts";

interface PageData {
  data: object;
  /** The documents on it. */
  files: string[];
}

const TOPICS_PER_PAGE = 300;
const words = { tags: { title: "Tags", noun: "tag" }, authors: { title: "Authors", noun: "author" } };

interface DocumentList {
  title: string;
  address: string;
  /** In the order asked for. */
  documents: readonly DocumentSummary[];
  facet?: Facet;
}

function listPage(
  { title, address, documents, facet }: DocumentList,
  params: PageParams,
  site: Site,
): PageData | undefined {
  const shown = pageOf(documents, params.page);
  if (!shown) return undefined;
  const data = {
    ...libraryData(title, encodePath(address), site),
    ...listControls(site.root + encodePath(address), params, { length: documents.length }),
    breadcrumbs: facet && [{ name: words[facet].title, url: `${site.root}-/${facet}` }],
    tally: counted(documents.length, "document"),
    entries: shown.map((summary) => entryOf(summary, site)),
  };
  return { data, files: shown.map(({ file }) => file) };
}

function topicsPage(catalog: Catalog, facet: Facet, { page = 1 }: PageParams, site: Site): PageData | undefined {
  const topics = catalog.topics(facet);
  const shown = pageOf(topics, page, TOPICS_PER_PAGE);
  if (!shown) return undefined;
  const urlOf = (number: number) => `${site.root}-/${facet}${formatPageParams({ page: number })}`;
  const data = {
    ...libraryData(words[facet].title, `-/${facet}`, site),
    tally: counted(topics.length, words[facet].noun),
    topics: chips(facet, shown, site),
    pager: pager(page, pageCount(topics.length, TOPICS_PER_PAGE), urlOf),
  };
  return { data, files: [] };
}

function pageDataAt(catalog: Catalog, address: string, params: PageParams, site: Site): PageData | undefined {
  const { sort = "newest" } = params;
  if (address === "-/documents")
    return listPage({ title: "Documents", address, documents: catalog.sorted(sort) }, params, site);
  const facet = facets.find((name) => `${address}/`.startsWith(`-/${name}/`));
  if (!facet) return undefined;
  if (address === `-/${facet}`) return topicsPage(catalog, facet, params, site);
  const group = catalog.groups(facet).get(address.slice(`-/${facet}/`.length));
  return (
    group &&
    listPage({ title: group.name, address, facet, documents: group.documents.toSorted(sortOrders[sort]) }, params, site)
  );
}

/** The page at `-/documents`, `-/tags`, `-/tags/SLUG`, `-/authors` or `-/authors/SLUG`, if there is one. */
export function renderCatalogPage(
  catalog: Catalog,
  address: string,
  params: PageParams,
  site: Site,
  isPartial = false,
) {
  const filling = pageDataAt(catalog, address, params, site);
  return filling && { html: site.views.shelf({ ...filling.data, isPartial }), files: filling.files };
}

/** Every address that `shelfPage` answers, with the sorts and pages that its links lead to. */
export function listCatalogPages(catalog: Catalog): { address: string; variants: PageParams[] }[] {
  const ofFacet = (facet: Facet) => [
    {
      address: `-/${facet}`,
      variants: listPageParams({ length: 0, pages: pageCount(catalog.groups(facet).size, TOPICS_PER_PAGE) }),
    },
    ...Array.from(catalog.groups(facet), ([slug, { documents }]) => ({
      address: `-/${facet}/${slug}`,
      variants: listPageParams({ length: documents.length }),
    })),
  ];
  return [
    { address: "-/documents", variants: listPageParams({ length: catalog.documents.length }) },
    ...facets.flatMap(ofFacet),
  ];
}
