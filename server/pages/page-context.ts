import { basename } from "node:path";
import type { LoadContext } from "../content/load-context.ts";
import { loadOwnTheme } from "../content/theme.ts";
import type { TrackedFiles } from "../content/tracked-files.ts";
import { addUrlPrefix } from "../content/url-prefix.ts";
import type { DeckSettings } from "../deck/deck.ts";
import { rewriteHtmlUrls } from "../deck/urls.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import type { Site } from "../render/site/views.ts";
import { loadViews } from "./templates.ts";

/** The options that shape a site's pages. They are plain data, since each worker thread gets a copy. */
export interface PageOptions {
  /** The URL of the content root, with a slash at its end. */
  rootUrl: string;
  /** The scheme and host at which readers reach the site, when the operator has given them. */
  origin?: string;
  /** A folder whose `views/` and `static/` override ours. */
  base?: string;
  /** Snippets get Run buttons. */
  play: boolean;
  /** Snippets run without a sandbox, which their pages must say. */
  unconfined?: boolean;
  /** Authors' HTML loses whatever could run script. */
  sanitizesHtml?: boolean;
  /** Pages link to `/-/account`, where readers sign in and out. */
  hasAccounts?: boolean;
  /** Documents arrive by a commit, and not by being saved. */
  isFromGit?: boolean;
  /** Pages link to the lists and the search. */
  hasLibrary?: boolean;
}

/** What a job needs in order to render pages. */
export interface PageContext {
  content: LoadContext;
  options: PageOptions;
}

/** Returns a context for a subcommand, whose pages are written to files. */
export function createOfflineContext(
  content: LoadContext,
  options: Pick<PageOptions, "base" | "origin" | "hasLibrary">,
): PageContext {
  return { content, options: { ...options, rootUrl: "/", play: true } };
}

/** Returns the function that all HTML from an author passes through last: it adds the prefix, and sanitizes. */
export async function loadHtmlFinisher({ content, options }: PageContext): Promise<Site["finishHtml"]> {
  const { rootUrl, sanitizesHtml } = options;
  const sanitize = sanitizesHtml ? (await import("../render/html/sanitize.ts")).sanitize : (html: string) => html;
  if (rootUrl === "/") return sanitize;
  // Sanitizing comes second, so that nothing changes the HTML after it has been found safe.
  return (html) => sanitize(rewriteHtmlUrls(html, (url) => addUrlPrefix(url, rootUrl, content.files)));
}

export async function loadThemeStyle(settings: Partial<DeckSettings>, document: string, files: TrackedFiles) {
  return settings.css ? (await loadOwnTheme(settings, document, files))?.style : undefined;
}

/** A site is named after its folder, unless that name only says what the folder is for. */
function defaultTitle(folder: string): string {
  return /^(|contents?|public|site|src|www)$/i.test(basename(folder)) ? "Talks" : basename(folder);
}

/** Loads the templates and the settings that all pages of the site share. */
export async function loadSite(context: PageContext): Promise<Site> {
  const { files, settings } = context.content;
  const { rootUrl, base, play, origin, hasAccounts, isFromGit, hasLibrary } = context.options;
  const { title = defaultTitle(files.root.folder), defaults } = settings;
  return {
    root: rootUrl,
    title,
    play,
    origin,
    hasAccounts,
    isFromGit,
    hasLibrary,
    theme: defaults.theme,
    css: defaults.css,
    themeStyle: await loadThemeStyle(defaults, SITE_SETTINGS_FILE, files),
    addPrefix: (url) => addUrlPrefix(url, rootUrl, files),
    finishHtml: await loadHtmlFinisher(context),
    views: await loadViews(base, files.track),
  };
}
