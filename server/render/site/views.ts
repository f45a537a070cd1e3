/** The values of `?view=`. Only `presenter` holds the notes. */
export const documentViews = ["slides", "read", "presenter"] as const;
export type DocumentView = (typeof documentViews)[number];

/**
 * The names of templates and partials, and the keys of their data, are public because `-base` can replace them. `shelf`
 * is a page of the catalog, `bar` is the navigation bar, and `chips` is a list of tags or authors.
 */
export const viewNames = ["slides", "article", "listing", "shelf", "search", "error"] as const;
export const partialNames = ["head", "breadcrumbs", "bar", "searchbox", "entries", "chips", "sorts", "pager"] as const;

/** The compiled templates of `views/`. */
export type Views = Record<(typeof viewNames)[number], (data: object) => string>;

/** What all pages of one server share. */
export interface Site {
  /** The URL of the content root, with a slash at its end. */
  root: string;
  title: string;
  theme?: string;
  /** The URL of the site's stylesheet, without the prefix. */
  css?: string;
  /** The rules that make that stylesheet legible in the site's theme. */
  themeStyle?: string;
  views: Views;
  play: boolean;
  /** The scheme and host of the site, when they are known. */
  origin?: string;
  hasAccounts?: boolean;
  isFromGit?: boolean;
  /** Readers have the lists and the search. They do not where one document is served or exported. */
  hasLibrary?: boolean;
  /** Adds the site's prefix to an author's URL that starts with a slash. */
  addPrefix(url: string): string;
  /** All HTML from an author passes through this on its way to a template. It adds the prefix, and sanitizes. */
  finishHtml(html: string): string;
}

/** Returns the data that `views/head.hbs` needs for a page that is not a document. */
export function siteData({ root, theme, css, themeStyle, addPrefix }: Site) {
  return { root, css: css && addPrefix(css), themeStyle, theme: theme === "default" ? undefined : theme };
}

/** Without `preventIndent`, Handlebars would add a partial's indentation to the lines of a `pre`. */
export const templateOptions = { preventIndent: true };
