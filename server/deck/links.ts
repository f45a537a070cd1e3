import type { Range } from "./range.ts";
import { type NodeTree, walk } from "./walk.ts";

export interface LinkUse {
  url: string;
  /** `html` is an `href`, `src` or `poster` in raw HTML. */
  kind: "link" | "image" | "video" | "frame" | "background" | "html";
  range: Range;
}

const tag = /<[a-z][^<>]*>/gi;
const urlAttribute = /(\s(?:href|src|poster)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

/** Gives each URL to `rewrite`, and puts what that returns in its place. Undefined leaves it. */
export function rewriteLinks(tree: NodeTree, rewrite: (link: LinkUse) => string | undefined): void {
  const rewriteBackground = (holder: { background?: string; range: Range }) => {
    const { background: url, range } = holder;
    if (url) holder.background = rewrite({ url, kind: "background", range }) ?? url;
  };
  if ("type" in tree && tree.type === "deck") rewriteBackground(tree);
  walk(tree, (node) => {
    const { range } = node;
    if (node.type === "section") rewriteBackground(node);
    else if ("url" in node) node.url = rewrite({ url: node.url, kind: node.type, range }) ?? node.url;
    else if (node.type === "html") node.value = rewriteHtml(node.value, (url) => rewrite({ url, kind: "html", range }));
  });
}

export function listLinks(tree: NodeTree): LinkUse[] {
  const links: LinkUse[] = [];
  rewriteLinks(tree, (link) => void links.push(link));
  return links;
}

export function rewriteHtml(html: string, rewrite: (url: string) => string | undefined): string {
  return html.replace(tag, (opening) =>
    opening.replace(urlAttribute, (whole, name: string, double?: string, single?: string, bare?: string) => {
      const url = (double ?? single ?? bare ?? "").replaceAll("&amp;", "&");
      const changed = rewrite(url) ?? url;
      return changed === url ? whole : `${name}"${changed.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
    }),
  );
}

const styleUrl = /url\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^"'()\s]+))\s*\)|@import\s*(?:"([^"\n]*)"|'([^'\n]*)')/gi;

export function rewriteStyle(css: string, rewrite: (url: string) => string | undefined): string {
  return css.replace(styleUrl, (whole: string, ...groups: (string | undefined)[]) => {
    const url = groups.slice(0, 5).find((group) => group !== undefined) ?? "";
    const changed = rewrite(url) ?? url;
    return changed === url ? whole : `${whole.startsWith("@") ? "@import " : ""}url(${JSON.stringify(changed)})`;
  });
}

/** A URL that starts with a slash runs from the content root, which may be under a prefix. */
export function underRoot(url: string, root: string): string {
  return /^\/(?!\/)/.test(url) && !url.startsWith(root) ? root + url.slice(1) : url;
}

export function moveUnderRoot(tree: NodeTree, root: string): void {
  if (root !== "/") rewriteLinks(tree, ({ url }) => underRoot(url, root));
}
