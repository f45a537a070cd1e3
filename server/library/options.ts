/** Plain data, since each page worker gets a copy. */
export interface LibraryOptions {
  /** The content root, as an absolute path. */
  folder: string;
  /** The URL of the content root, with a slash at its end. */
  rootUrl: string;
  /** A folder whose `views/` and `static/` override ours. */
  base?: string;
  /** The absolute paths of modules. */
  plugins: string[];
  play: boolean;
  /** The scheme and host at which readers reach the site, when the operator has said. */
  origin?: string;
  /** Authors are not trusted with their readers' browsers. */
  sanitises?: boolean;
  /** Readers can sign in and out, at `-/account`. */
  hasAccounts?: boolean;
  /** Snippets run with no sandbox, which their pages must say. */
  unconfined?: boolean;
}
