// An export and the page that it prints as a book exchange these.

/** One place at which a term of the index is marked. */
export interface IndexMark {
  id: string;
  /** The marks of one line of the index have the same key. */
  key: string;
  isPrimary: boolean;
}

export interface BookPlan {
  /** The title for the running heads. */
  shortTitle: string;
  marks: IndexMark[];
}

export interface Bookmark {
  id: string;
  title: string;
  /** The outermost level is 1. */
  level: number;
}

export interface BookLayout {
  bookmarks: Bookmark[];
  /** The browser can print in a page's margins. */
  hasMarginBoxes: boolean;
}

/** Says how a print came out. */
export interface Pagination {
  pageCount: number;
  /** Pairs each anchor that a link leads to with its page, which is counted from 0. */
  anchors: [string, number][];
}

export interface PageNumbering extends Pagination {
  /** Holds a Roman numeral for each page, since only the page knows where its front matter ends. */
  numerals: string[];
}
