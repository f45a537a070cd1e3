import { encodePath, isExternal } from "../deck/paths.ts";

/** What a browser asks the server for. */
export interface LocalUrl {
  /** From the content root, with its last slash if it has one. */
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

/** Undefined for a URL of another site. As in a browser, `..` stops at the root. */
export function resolveLocalUrl(url: string, documentPath: string): LocalUrl | undefined {
  const base = `http://root/${encodePath(documentPath)}`;
  if (isExternal(url) || !URL.canParse(url, base)) return undefined;
  const { host, pathname, hash, searchParams } = new URL(url, base);
  if (host !== "root") return undefined;
  // What follows `:~:` is text for the browser to find.
  const fragment = decodeOrKeep(hash.slice(1).replace(/:~:.*/, ""));
  return { path: decodeOrKeep(pathname.slice(1)), fragment, view: searchParams.get("view") ?? undefined };
}
