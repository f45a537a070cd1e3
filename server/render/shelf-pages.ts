import { encodePath } from "../deck/paths.ts";
import { type Card, orders } from "./cards.ts";
import { chips, counted, entryOf, libraryData } from "./library-data.ts";
import { type Leaf, leafQuery, leavesOf, listControls, pageCount, pageOf, pager } from "./paging.ts";
import { type Facet, facets, type Shelf } from "./shelf.ts";
import type { Site } from "./views.ts";

interface Filling {
  data: object;
  /** The documents on it. */
  files: string[];
}

const TOPICS_PER_PAGE = 300;
const words = { tags: { title: "Tags", noun: "tag" }, authors: { title: "Authors", noun: "author" } };

interface List {
  title: string;
  address: string;
  /** In the order asked for. */
  cards: readonly Card[];
  facet?: Facet;
}

function listPage({ title, address, cards, facet }: List, leaf: Leaf, site: Site): Filling | undefined {
  const shown = pageOf(cards, leaf.page);
  if (!shown) return undefined;
  const data = {
    ...libraryData(title, encodePath(address), site),
    ...listControls(site.root + encodePath(address), leaf, { length: cards.length }),
    breadcrumbs: facet && [{ name: words[facet].title, url: `${site.root}-/${facet}` }],
    tally: counted(cards.length, "document"),
    entries: shown.map((card) => entryOf(card, site)),
  };
  return { data, files: shown.map(({ file }) => file) };
}

function topicsPage(shelf: Shelf, facet: Facet, { page = 1 }: Leaf, site: Site): Filling | undefined {
  const topics = shelf.topics(facet);
  const shown = pageOf(topics, page, TOPICS_PER_PAGE);
  if (!shown) return undefined;
  const urlOf = (number: number) => `${site.root}-/${facet}${leafQuery({ page: number })}`;
  const data = {
    ...libraryData(words[facet].title, `-/${facet}`, site),
    tally: counted(topics.length, words[facet].noun),
    topics: chips(facet, shown, site),
    pager: pager(page, pageCount(topics.length, TOPICS_PER_PAGE), urlOf),
  };
  return { data, files: [] };
}

function fillingAt(shelf: Shelf, address: string, leaf: Leaf, site: Site): Filling | undefined {
  const { sort = "newest" } = leaf;
  if (address === "-/documents")
    return listPage({ title: "Documents", address, cards: shelf.sorted(sort) }, leaf, site);
  const facet = facets.find((name) => `${address}/`.startsWith(`-/${name}/`));
  if (!facet) return undefined;
  if (address === `-/${facet}`) return topicsPage(shelf, facet, leaf, site);
  const group = shelf.groups(facet).get(address.slice(`-/${facet}/`.length));
  return (
    group && listPage({ title: group.name, address, facet, cards: group.cards.toSorted(orders[sort]) }, leaf, site)
  );
}

/** The page at `-/documents`, `-/tags`, `-/tags/SLUG`, `-/authors` or `-/authors/SLUG`, if there is one. */
export function shelfPage(shelf: Shelf, address: string, leaf: Leaf, site: Site, isPartial = false) {
  const filling = fillingAt(shelf, address, leaf, site);
  return filling && { html: site.views.shelf({ ...filling.data, isPartial }), files: filling.files };
}

/** Every address that `shelfPage` answers, with the sorts and pages that its links lead to. */
export function shelfAddresses(shelf: Shelf): { address: string; leaves: Leaf[] }[] {
  const ofFacet = (facet: Facet) => [
    {
      address: `-/${facet}`,
      leaves: leavesOf({ length: 0, pages: pageCount(shelf.groups(facet).size, TOPICS_PER_PAGE) }),
    },
    ...Array.from(shelf.groups(facet), ([slug, { cards }]) => ({
      address: `-/${facet}/${slug}`,
      leaves: leavesOf({ length: cards.length }),
    })),
  ];
  return [{ address: "-/documents", leaves: leavesOf({ length: shelf.cards.length }) }, ...facets.flatMap(ofFacet)];
}
