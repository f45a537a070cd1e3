/** The values of `?view=`. Only `presenter` holds the notes. */
export const documentViews = ["slides", "read", "presenter"] as const;
export type DocumentView = (typeof documentViews)[number];

export const viewNames = ["slides", "article", "listing", "shelf", "search", "error"] as const;
export const partialNames = ["head", "breadcrumbs", "bar", "searchbox", "entries", "chips", "sorts", "pager"] as const;

/** The templates of `views/`, ready to fill. */
export type Views = Record<(typeof viewNames)[number], (data: object) => string>;

/** What all pages of one server share. */
export interface Site {
  /** The URL of the content root, with a slash at its end. */
  root: string;
  title: string;
  theme?: string;
  /** The URL of the site's stylesheet, without the prefix. */
  css?: string;
  views: Views;
  play: boolean;
  /** The scheme and host of the site, when they are known. */
  origin?: string;
  hasAccounts?: boolean;
  /** Adds the site's prefix to an author's URL that starts with a slash. */
  addPrefix(url: string): string;
  /** All HTML from an author passes through this on its way to a template. It adds the prefix, and sanitizes. */
  finishHtml(html: string): string;
}

/** What `views/head.hbs` needs for a page that is no document. */
export function siteData({ root, theme, css, addPrefix }: Site) {
  return { root, css: css && addPrefix(css), theme: theme === "default" ? undefined : theme };
}

/** Without this, a partial's indentation would get into `pre`. */
export const templateOptions = { preventIndent: true };
