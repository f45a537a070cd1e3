import {
  defaultTreeAdapter,
  html as names,
  parseFragment,
  serialize,
  type DefaultTreeAdapterTypes as Tree,
} from "parse5";
import { DocumentError } from "../../deck/diagnostics.ts";
import { isPlainlyNested } from "./nesting.ts";

/** Browsers go no deeper than 512. */
const MAX_DEPTH = 400;

/**
 * The same markup as a browser would read it alone in a `div`: all that it opens is closed, and nothing more. Throws a
 * `Mistake` when it is too deep.
 */
export function balance(html: string): string {
  if (isPlainlyNested(html)) return html;
  const container = defaultTreeAdapter.createElement("div", names.NS.HTML, []);
  // No end tag closes `plaintext`, nor a script that holds `<!--<script`.
  const closable = html.replace(/<plaintext\b/gi, "<pre");
  const balanced = serialize(tidyTree(parseFragment(container, closable, {})));
  if (!/<script/i.test(balanced)) return balanced;
  const last = parseFragment(container, `${balanced}<hr>`, {}).childNodes.at(-1);
  return last?.nodeName === "hr" ? balanced : `${balanced}</script>`;
}

/**
 * A link that is left open is opened again around each later run of spaces, where a keyboard would stop at it.
 * Such copies share their list of attributes with the link that the author wrote.
 */
function tidyTree(parent: Tree.ParentNode, seenAttributes = new Set<unknown>(), depth = 0): Tree.ParentNode {
  if (depth > MAX_DEPTH) throw new DocumentError("too-deep", `This HTML is nested more than ${MAX_DEPTH} levels deep.`);
  const isBlank = (node: Tree.ChildNode) => defaultTreeAdapter.isTextNode(node) && node.value.trim() === "";
  parent.childNodes = parent.childNodes.flatMap((node) => {
    if (!defaultTreeAdapter.isElementNode(node)) return node;
    if (node.tagName === "a" && seenAttributes.has(node.attrs) && node.childNodes.every(isBlank))
      return node.childNodes;
    seenAttributes.add(node.attrs);
    const [first] = node.childNodes;
    // A browser drops the first line end in these, as our own reading already has.
    if (/^(pre|textarea)$/.test(node.tagName) && first && defaultTreeAdapter.isTextNode(first)) {
      first.value = first.value.replace(/^\n/, "\n\n");
    }
    tidyTree(node, seenAttributes, depth + 1);
    return node;
  });
  return parent;
}
