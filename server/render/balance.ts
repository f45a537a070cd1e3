import { type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter, html as names, parseFragment, serialize } from "parse5";

/** The same markup as a browser would read it alone in a `div`: all that it opens is closed, and nothing more. */
export function balance(html: string): string {
  const holder = defaultTreeAdapter.createElement("div", names.NS.HTML, []);
  // No end tag closes `plaintext`, nor a script that holds `<!--<script`.
  const closable = html.replace(/<plaintext\b/gi, "<pre");
  const balanced = serialize(withoutBlankLinks(parseFragment(holder, closable, {})));
  if (!/<script/i.test(balanced)) return balanced;
  const last = parseFragment(holder, `${balanced}<hr>`, {}).childNodes.at(-1);
  return last?.nodeName === "hr" ? balanced : `${balanced}</script>`;
}

/** A link that is left open is opened again around each later run of spaces, where a keyboard would stop at it. */
function withoutBlankLinks(parent: Tree.ParentNode): Tree.ParentNode {
  const isBlank = (node: Tree.ChildNode) => defaultTreeAdapter.isTextNode(node) && node.value.trim() === "";
  parent.childNodes = parent.childNodes.flatMap((node) => {
    if (!defaultTreeAdapter.isElementNode(node)) return node;
    const isLink = node.tagName === "a" && !node.attrs.some(({ name }) => name === "id" || name === "name");
    if (isLink && node.childNodes.length > 0 && node.childNodes.every(isBlank)) return node.childNodes;
    withoutBlankLinks(node);
    return node;
  });
  return parent;
}
