export const viewNames = ["slides", "article", "listing", "error"] as const;
export const partialNames = ["head", "breadcrumbs"] as const;

/** The templates of `views/`, ready to fill. */
export type Views = Record<(typeof viewNames)[number], (data: object) => string>;

/** What all pages of one server share. */
export interface Site {
  /** The URL of the content root, with a slash at its end. */
  root: string;
  title: string;
  views: Views;
  play: boolean;
}

/** Without this, a partial's indentation would get into `pre`. */
export const templateOptions = { preventIndent: true };
