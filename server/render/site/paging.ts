import type { SortOrder } from "../../catalog/sort-orders.ts";

/** The requested order and page of a list. Defaults are left out, so that a page has one URL and one cache key. */
export interface PageParams {
  sort?: SortOrder;
  page?: number;
}

export interface ListSize {
  /** How many documents the list has. */
  length: number;
  /** The number of pages, for a list that has other items besides documents. */
  pages?: number;
  /** The order when none is asked for. */
  defaultOrder?: SortOrder;
}

const DOCUMENTS_PER_PAGE = 50;
/** A list this short has no links to sort it. */
const MAX_UNSORTED_LENGTH = 3;

const orderLabels: Record<SortOrder, string> = {
  newest: "Newest",
  oldest: "Oldest",
  title: "Title",
  name: "File name",
};
const orderNames = Object.keys(orderLabels) as SortOrder[];

/** Reads `sort` and `page` from a query, and ignores invalid values. */
export function parsePageParams(query: URLSearchParams): PageParams {
  const page = Number(query.get("page"));
  return {
    sort: orderNames.find((name) => name === query.get("sort")),
    page: Number.isSafeInteger(page) && page > 1 ? page : undefined,
  };
}

/** Returns a query string with its question mark, or an empty string. */
export function formatPageParams({ sort, page = 1 }: PageParams): string {
  const parts = [sort && `sort=${sort}`, page > 1 && `page=${page}`].filter(Boolean);
  return parts.length > 0 ? `?${parts.join("&")}` : "";
}

export function pageCount(length: number, perPage = DOCUMENTS_PER_PAGE): number {
  return Math.max(1, Math.ceil(length / perPage));
}

/** Returns the items on a page, or undefined for a page past the last. */
export function pageOf<Item>(items: readonly Item[], page = 1, perPage = DOCUMENTS_PER_PAGE): Item[] | undefined {
  return page > pageCount(items.length, perPage) ? undefined : items.slice((page - 1) * perPage, page * perPage);
}

/** Returns the data for `views/pager.hbs`: links to the first page, the last, and those next to this one. */
export function pagerData(page: number, pages: number, urlOf: (page: number) => string) {
  if (pages < 2) return undefined;
  const near = new Set([1, page - 1, page, page + 1, pages].filter((number) => number >= 1 && number <= pages));
  return {
    previous: page > 1 && urlOf(page - 1),
    next: page < pages && urlOf(page + 1),
    numbers: Array.from(near, (number) => ({
      number,
      url: urlOf(number),
      isCurrent: number === page,
      followsGap: number > 1 && !near.has(number - 1),
    })),
  };
}

function hasSortLinks({ length }: ListSize): boolean {
  return length > MAX_UNSORTED_LENGTH;
}

/** Returns the links that change the order and the page of the list at `url`. */
export function listControlsData(url: string, { sort, page = 1 }: PageParams, size: ListSize) {
  const { length, pages = pageCount(length), defaultOrder = "newest" } = size;
  const urlOf = (order: SortOrder, number?: number) =>
    url + formatPageParams({ sort: order === defaultOrder ? undefined : order, page: number });
  const current = sort ?? defaultOrder;
  const sorts = orderNames.map((name) => ({ name: orderLabels[name], url: urlOf(name), isCurrent: name === current }));
  return { sorts: hasSortLinks(size) && sorts, pager: pagerData(page, pages, (number) => urlOf(current, number)) };
}

/** Lists every order and page that a list's links lead to, starting with the default. */
export function listPageParams(size: ListSize): PageParams[] {
  const { length, pages = pageCount(length), defaultOrder = "newest" } = size;
  const sorts = [undefined, ...(hasSortLinks(size) ? orderNames.filter((name) => name !== defaultOrder) : [])];
  return sorts.flatMap((sort) => Array.from({ length: pages }, (_, index) => ({ sort, page: index + 1 })));
}
