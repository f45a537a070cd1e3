import {
  defaultTreeAdapter,
  html as names,
  parseFragment,
  serialize,
  type DefaultTreeAdapterTypes as Tree,
} from "parse5";
import { DocumentError } from "../../deck/diagnostics.ts";
import { isPlainlyNested } from "./nesting.ts";

/** Browsers nest elements at most 512 deep, and this leaves room for the page around the markup. */
const MAX_DEPTH = 400;

/**
 * Returns markup as a browser would parse it alone in a `div`, so that it closes all that it opens and nothing else.
 * Throws a `DocumentError` when it is nested too deeply.
 */
export function balance(html: string): string {
  if (isPlainlyNested(html)) return html;
  const container = defaultTreeAdapter.createElement("div", names.NS.HTML, []);
  // No end tag closes `plaintext`, or a script that contains `<!--<script`, so both need special handling.
  const closable = html.replace(/<plaintext\b/gi, "<pre");
  const balanced = serialize(tidyTree(parseFragment(container, closable, {})));
  if (!/<script/i.test(balanced)) return balanced;
  const last = parseFragment(container, `${balanced}<hr>`, {}).childNodes.at(-1);
  return last?.nodeName === "hr" ? balanced : `${balanced}</script>`;
}

/**
 * Undoes two effects of parsing. One is a dropped newline in `pre`. The other is that an unclosed link is reopened
 * around each later run of spaces, which adds empty tab stops. Such copies share their `attrs` array with the original
 * link.
 */
function tidyTree(parent: Tree.ParentNode, seenAttributes = new Set<unknown>(), depth = 0): Tree.ParentNode {
  if (depth > MAX_DEPTH) throw new DocumentError("too-deep", `This HTML is nested more than ${MAX_DEPTH} levels deep.`);
  const isCopy = (node: Tree.Element) =>
    node.tagName === "a" && seenAttributes.has(node.attrs) && node.childNodes.every(isBlank);
  const children: Tree.ChildNode[] = [];
  for (const node of parent.childNodes) {
    if (!defaultTreeAdapter.isElementNode(node)) children.push(node);
    else if (isCopy(node)) children.push(...node.childNodes);
    else {
      if (node.tagName === "a") seenAttributes.add(node.attrs);
      const first = node.childNodes[0];
      // Parsing has dropped one leading newline here, and the browser will drop another, so one is put back.
      if ((node.tagName === "pre" || node.tagName === "textarea") && first && defaultTreeAdapter.isTextNode(first))
        first.value = first.value.replace(/^\n/, "\n\n");
      tidyTree(node, seenAttributes, depth + 1);
      children.push(node);
    }
  }
  parent.childNodes = children;
  return parent;
}

function isBlank(node: Tree.ChildNode): boolean {
  return defaultTreeAdapter.isTextNode(node) && node.value.trim() === "";
}
