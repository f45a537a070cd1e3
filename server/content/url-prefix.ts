import { linkedPath } from "../deck/paths.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/**
 * Under the prefix `/talks`, an author's `/talks/a.png` can mean two things: `a.png` with the prefix written out, or
 * a file in a content folder that is also named `talks`. Only the content can tell which.
 */
function hasPrefixAlready(url: string, rootUrl: string, files: TrackedFiles): boolean {
  if (!url.startsWith(rootUrl)) return false;
  if (!files.isFolder(rootUrl.slice(1, -1))) return true;
  const exists = (fromRoot: string) => files.find(linkedPath("", fromRoot) ?? "") !== undefined;
  return !exists(url) && exists(url.slice(rootUrl.length - 1));
}

/** An author's URL that starts with one slash runs from the content root. This gives it the site's prefix, if any. */
export function addUrlPrefix(url: string, rootUrl: string, files: TrackedFiles): string {
  if (rootUrl === "/" || !/^\/(?![/\\])/.test(url) || hasPrefixAlready(url, rootUrl, files)) return url;
  return rootUrl + url.slice(1);
}

/** Takes the site's prefix off a URL in which the author has written it out. */
export function removeUrlPrefix(url: string, rootUrl: string, files: TrackedFiles): string {
  return rootUrl !== "/" && hasPrefixAlready(url, rootUrl, files) ? url.slice(rootUrl.length - 1) : url;
}
