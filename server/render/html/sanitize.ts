// The sanitiser uses parse5, which parses markup as browsers do. With a looser parser it could see one tree while the
// browser builds another, above all around inline SVG and styles, which talks need.
import {
  html as names,
  parseFragment,
  serialize,
  type DefaultTreeAdapterTypes as Tree,
  defaultTreeAdapter as tree,
} from "parse5";
import { isUrlAttribute } from "../../deck/url-attributes.ts";
import { listSrcsetUrls } from "../../deck/urls.ts";
import { allowedMarkup, restrictedAttributes, tagsRemovedWithContent } from "./allowed-markup.ts";
import { escapeHtml } from "./elements.ts";

function findScheme(url: string): string | undefined {
  // Browsers ignore spaces and control characters in a scheme.
  return /^([a-z][a-z\d+.-]*):/.exec(url.replace(/[\s\p{Cc}]/gu, "").toLowerCase())?.[1];
}

function isSafeUrl(url: string, tag: string): boolean {
  if (tag === "use") return url.startsWith("#");
  const scheme = findScheme(url);
  if (scheme === "data") return /^(img|image|source|video|audio|track)$/.test(tag);
  return scheme === undefined || /^(https?|mailto|tel|ftp)$/.test(scheme);
}

function isAllowedName(name: string, { tagName, namespaceURI }: Tree.Element): boolean {
  if (/^(aria|data)-[\w-]+$/.test(name)) return true;
  return (
    (restrictedAttributes.get(name)?.has(tagName) ?? allowedMarkup.get(namespaceURI)?.attributes.has(name)) === true
  );
}

function isAllowedAttribute({ name, value }: Tree.Element["attrs"][number], element: Tree.Element): boolean {
  if (!isAllowedName(name, element)) return false;
  if (!isUrlAttribute(name)) return true;
  const urls = name.endsWith("srcset") ? listSrcsetUrls(value) : [value];
  return urls.every((url) => isSafeUrl(url, element.tagName));
}

function isAllowedElement(element: Tree.Element): boolean {
  const value = (name: string) => element.attrs.find((attribute) => attribute.name === name)?.value.trim() ?? "";
  if (!allowedMarkup.get(element.namespaceURI)?.tags.has(element.tagName)) return false;
  if (element.tagName === "link") return value("rel").toLowerCase() === "stylesheet";
  if (element.tagName === "input") return value("type") === "checkbox";
  // An SVG animation sets the attribute that it names, to values that are not checked here.
  const animated = value("attributeName");
  return !animated || (isAllowedName(animated, element) && !isUrlAttribute(animated));
}

/** Removes the elements and attributes that are not allowed, and counts them in `tally`. */
function prune(parent: Tree.ParentNode, tally: { removed: number }): void {
  parent.childNodes = parent.childNodes.flatMap((node): Tree.ChildNode[] => {
    if (tree.isTextNode(node)) return [node];
    if (!tree.isElementNode(node)) return [];
    const isKept = isAllowedElement(node);
    if (!isKept) tally.removed++;
    // The content of these elements is not ordinary markup, so it must not move up into the parent.
    if (tagsRemovedWithContent.has(node.tagName) && !isKept) return [];
    if (node.tagName === "iframe") node.childNodes = [];
    prune(node, tally);
    if (!isKept) return node.childNodes.map((child) => Object.assign(child, { parentNode: parent }));

    const attrs = node.attrs.filter((attribute) => isAllowedAttribute(attribute, node));
    tally.removed += node.attrs.length - attrs.length;
    node.attrs = attrs;
    const texts = node.childNodes.filter((child) => tree.isTextNode(child));
    if (node.tagName === "style") for (const text of texts) text.value = text.value.replaceAll("<", "\\3c ");
    // The parser dropped the first line end in `pre`, and the browser will drop another, so one is added.
    if (node.tagName === "pre" && texts[0] && texts[0] === node.childNodes[0])
      texts[0].value = texts[0].value.replace(/^\n/, "\n\n");
    return [node];
  });
}

/**
 * Returns markup with nothing that runs, submits or navigates by itself. Removing an element can change how the rest is
 * parsed, so the result is cleaned again until it is stable. Markup that never becomes stable is escaped as text.
 */
export function sanitize(html: string): string {
  let clean = html;
  for (let round = 0; round < 4; round++) {
    const tally = { removed: 0 };
    const fragment = parseFragment(tree.createElement("div", names.NS.HTML, []), clean, { scriptingEnabled: false });
    prune(fragment, tally);
    const written = serialize(fragment);
    if (tally.removed === 0 && (round > 0 || written === clean)) return written;
    clean = written;
  }
  return escapeHtml(clean);
}
