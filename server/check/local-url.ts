import { encodePath, isExternal } from "../deck/paths.ts";

/** A URL on this site, split into the parts that decide what the browser shows. */
export interface LocalUrl {
  /** The decoded path from the content root. It keeps any trailing slash. */
  path: string;
  fragment: string;
  view?: string;
}

function decodeOrKeep(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Resolves a URL against a document's path. Returns undefined for another site. As in a browser, `..` stops at the
 * root.
 */
export function resolveLocalUrl(url: string, documentPath: string): LocalUrl | undefined {
  const base = `http://root/${encodePath(documentPath)}`;
  if (isExternal(url) || !URL.canParse(url, base)) return undefined;
  const { host, pathname, hash, searchParams } = new URL(url, base);
  if (host !== "root") return undefined;
  // The part after `:~:` is a text fragment, which the browser searches for and which names no anchor.
  const fragment = decodeOrKeep(hash.slice(1).replace(/:~:.*/, ""));
  return { path: decodeOrKeep(pathname.slice(1)), fragment, view: searchParams.get("view") ?? undefined };
}
