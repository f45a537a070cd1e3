import type { Node } from "./nodes.ts";
import type { Range } from "./range.ts";
import { rewriteAttributeUrls, rewriteCssUrls, rewriteHtmlUrls, type UrlRewriter } from "./urls.ts";
import { type NodeTree, walk } from "./walk.ts";

export interface LinkUse {
  url: string;
  /** `html` is a URL in raw HTML, or in the attributes that the author gave a node. */
  kind: "link" | "image" | "video" | "frame" | "background" | "html";
  range: Range;
}

const tagsByNodeType: Partial<Record<Node["type"], string>> = {
  link: "a",
  image: "img",
  video: "video",
  frame: "iframe",
};

/** Rewrites the URLs in the attributes that the author gave a node, such as `{poster=still.png}`. */
export function rewriteNodeAttributeUrls(
  { type, attributes = {} }: Pick<Node, "type" | "attributes">,
  rewrite: UrlRewriter,
): void {
  for (const [name, value] of Object.entries(attributes)) {
    const changed = rewriteAttributeUrls(tagsByNodeType[type] ?? "div", name.toLowerCase(), value, rewrite);
    if (changed !== value) attributes[name] = changed;
  }
}

/** Calls `rewrite` for each URL outside the notes, and puts what it returns in the URL's place, unless that is undefined. */
export function rewriteLinks(tree: NodeTree, rewrite: (link: LinkUse) => string | undefined): void {
  // Nothing is assigned unless it changes, so that listing the links of a shared deck leaves it untouched.
  const rewriteField = <Key extends string>(node: { [K in Key]?: string }, key: Key, link: Omit<LinkUse, "url">) => {
    const url = node[key];
    const changed = url === undefined ? undefined : rewrite({ url, ...link });
    if (changed !== undefined) node[key] = changed;
  };
  if ("type" in tree && tree.type === "deck") {
    const { range, titleAttributes: attributes } = tree;
    rewriteField(tree, "background", { kind: "background", range });
    const css = tree.look && rewriteCssUrls(tree.look.css, (url) => rewrite({ url, kind: "html", range }));
    if (tree.look && css && css !== tree.look.css) tree.look.css = css;
    rewriteNodeAttributeUrls({ type: "heading", attributes }, (url) => rewrite({ url, kind: "html", range }));
  }
  walk(tree, (node) => {
    const { range } = node;
    const rewriteInHtml = (url: string) => rewrite({ url, kind: "html", range });
    if (node.type === "section") rewriteField(node, "background", { kind: "background", range });
    else if ("url" in node) rewriteField(node, "url", { kind: node.type, range });
    else if (node.type === "html") {
      const changed = rewriteHtmlUrls(node.value, rewriteInHtml);
      if (changed !== node.value) node.value = changed;
    }
    if (node.attributes) rewriteNodeAttributeUrls(node, rewriteInHtml);
  });
}

/** Lists each URL outside the notes, in reading order. */
export function listLinks(tree: NodeTree): LinkUse[] {
  const links: LinkUse[] = [];
  rewriteLinks(tree, (link) => void links.push(link));
  return links;
}
