import type { SortOrder } from "../../catalog/sort-orders.ts";

/** Which part of a list is asked for. What is absent is the default, so that a page has one address and one key. */
export interface PageParams {
  sort?: SortOrder;
  page?: number;
}

export interface ListSize {
  /** How many documents the list has. */
  length: number;
  /** Where more than documents is paged. */
  pages?: number;
  /** The order when none is asked for. */
  defaultOrder?: SortOrder;
}

const DOCUMENTS_PER_PAGE = 50;
/** So few are seen at a glance in any order. */
const MAX_UNSORTED_LENGTH = 3;

const orderLabels: Record<SortOrder, string> = {
  newest: "Newest",
  oldest: "Oldest",
  title: "Title",
  name: "File name",
};
const orderNames = Object.keys(orderLabels) as SortOrder[];

/** What makes no sense is taken as absent. */
export function parsePageParams(query: URLSearchParams): PageParams {
  const page = Number(query.get("page"));
  return {
    sort: orderNames.find((name) => name === query.get("sort")),
    page: Number.isSafeInteger(page) && page > 1 ? page : undefined,
  };
}

/** With its question mark, or empty. */
export function formatPageParams({ sort, page = 1 }: PageParams): string {
  const parts = [sort && `sort=${sort}`, page > 1 && `page=${page}`].filter(Boolean);
  return parts.length > 0 ? `?${parts.join("&")}` : "";
}

export function pageCount(length: number, perPage = DOCUMENTS_PER_PAGE): number {
  return Math.max(1, Math.ceil(length / perPage));
}

/** Undefined for a page past the last. */
export function pageOf<Item>(items: readonly Item[], page = 1, perPage = DOCUMENTS_PER_PAGE): Item[] | undefined {
  return page > pageCount(items.length, perPage) ? undefined : items.slice((page - 1) * perPage, page * perPage);
}

/** What `views/pager.hbs` needs: the first page, the last, and those around this one. */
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

/** The links that sort and page the list at `url`. */
export function listControlsData(url: string, { sort, page = 1 }: PageParams, size: ListSize) {
  const { length, pages = pageCount(length), defaultOrder = "newest" } = size;
  const urlOf = (order: SortOrder, number?: number) =>
    url + formatPageParams({ sort: order === defaultOrder ? undefined : order, page: number });
  const current = sort ?? defaultOrder;
  const sorts = orderNames.map((name) => ({ name: orderLabels[name], url: urlOf(name), isCurrent: name === current }));
  return { sorts: hasSortLinks(size) && sorts, pager: pagerData(page, pages, (number) => urlOf(current, number)) };
}

/** All that those links lead to, the usual first page first. */
export function listPageParams(size: ListSize): PageParams[] {
  const { length, pages = pageCount(length), defaultOrder = "newest" } = size;
  const sorts = [undefined, ...(hasSortLinks(size) ? orderNames.filter((name) => name !== defaultOrder) : [])];
  return sorts.flatMap((sort) => Array.from({ length: pages }, (_, index) => ({ sort, page: index + 1 })));
}
