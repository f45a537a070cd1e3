import type { PageNumbering } from "../../../../server/protocol/book.ts";
import type { Chapter } from "./arrange.ts";

/** Knows the page of each anchor, counted from 0, and the number that is printed on each page. */
export class PageNumbers {
  readonly pageCount: number;
  readonly frontPages: number;
  private readonly numerals: string[];
  private readonly pages: Map<string, number>;

  constructor({ pageCount, anchors, numerals }: PageNumbering, chapters: readonly Chapter[]) {
    this.pageCount = pageCount;
    this.numerals = numerals;
    this.pages = new Map(anchors);
    this.frontPages = this.pageOf(chapters.find(({ isFront }) => !isFront)?.id ?? "") ?? 0;
  }

  /** Takes an anchor as it is spelt in a link's `hash`. */
  pageOf(anchor: string): number | undefined {
    return this.pages.get(anchor);
  }

  labelOf(page: number): string {
    return page < this.frontPages ? (this.numerals[page] ?? "") : String(page - this.frontPages + 1);
  }
}
