// On parse5, which reads markup as browsers do. A sanitiser with a looser parser can be shown one tree while the
// browser builds another, above all around inline SVG and styles, which talks need.
import {
  html as names,
  parseFragment,
  serialize,
  type DefaultTreeAdapterTypes as Tree,
  defaultTreeAdapter as tree,
} from "parse5";
import { escapeHtml } from "./html.ts";

const words = (list: string) => new Set(list.trim().split(/\s+/));

const allowedTags = new Map<string, Set<string>>([
  [
    names.NS.HTML,
    words(`a abbr address area article aside audio b bdi bdo big blockquote br caption center cite code col colgroup dd
      del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i iframe img input
      ins kbd li link map mark menu meter nav ol p picture pre progress q rp rt ruby s samp section small source span
      strike strong style sub summary sup table tbody td tfoot th thead time tr track tt u ul var video wbr`),
  ],
  [
    names.NS.SVG,
    words(`a animate animateMotion animateTransform circle clipPath defs desc ellipse feBlend feColorMatrix
      feComponentTransfer feComposite feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feMerge
      feMergeNode feMorphology feOffset filter g image line linearGradient marker mask mpath path pattern polygon
      polyline radialGradient rect set stop style svg switch symbol text textPath title tspan use`),
  ],
  [
    names.NS.MATHML,
    words(`annotation math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms
      mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none semantics`),
  ],
]);

/** Any other that is not allowed leaves its content behind. */
const droppedWhole = words("script template noembed noframes title select textarea object applet");
const deniedAttributes = /^(on|form.|popover|command|xml:?base$|(srcdoc|action|ping|is|autofocus|nonce|allow|base)$)/i;
const urlAttributes = words("href src poster data-src cite background longdesc");

function schemeOf(url: string): string | undefined {
  // Browsers pass over spaces and control characters in a scheme.
  return /^([a-z][a-z\d+.-]*):/.exec(url.replace(/[\s\p{Cc}]/gu, "").toLowerCase())?.[1];
}

function isSafeUrl(url: string, tag: string): boolean {
  if (tag === "use") return url.startsWith("#");
  const scheme = schemeOf(url);
  if (scheme === "data") return /^(img|image|source|video|audio|track)$/.test(tag);
  return scheme === undefined || /^(https?|mailto|tel|ftp)$/.test(scheme);
}

function isSafeAttribute({ name, value }: Tree.Element["attrs"][number], tag: string): boolean {
  if (deniedAttributes.test(name) || !/^[a-z][\w:-]*$/i.test(name)) return false;
  // A named picture or frame would hide a property of `document` or `window` from our scripts.
  if (name === "name") return /^(a|map|details)$/.test(tag);
  if (name === "form") return tag === "mo";
  return !urlAttributes.has(name) || isSafeUrl(value, tag);
}

function isAllowed(element: Tree.Element): boolean {
  const value = (name: string) => element.attrs.find((attribute) => attribute.name === name)?.value.trim() ?? "";
  if (!allowedTags.get(element.namespaceURI)?.has(element.tagName)) return false;
  if (element.tagName === "link") return value("rel").toLowerCase() === "stylesheet";
  if (element.tagName === "input") return value("type") === "checkbox";
  return !/href|^on/i.test(value("attributeName"));
}

/** Counts what it takes out. */
function prune(parent: Tree.ParentNode, tally: { removed: number }): void {
  parent.childNodes = parent.childNodes.flatMap((node): Tree.ChildNode[] => {
    if (tree.isTextNode(node)) return [node];
    if (!tree.isElementNode(node)) return [];
    const isKept = isAllowed(node);
    if (!isKept) tally.removed++;
    // What is written in these is not parsed, so it must not become markup elsewhere.
    if (droppedWhole.has(node.tagName) && !isKept) return [];
    if (node.tagName === "iframe") node.childNodes = [];
    prune(node, tally);
    if (!isKept) return node.childNodes.map((child) => Object.assign(child, { parentNode: parent }));

    const attrs = node.attrs.filter((attribute) => isSafeAttribute(attribute, node.tagName));
    tally.removed += node.attrs.length - attrs.length;
    node.attrs = attrs;
    const texts = node.childNodes.filter((child) => tree.isTextNode(child));
    if (node.tagName === "style") for (const text of texts) text.value = text.value.replaceAll("<", "\\3c ");
    // A browser drops the first line end in `pre`, as our own reading already has.
    if (node.tagName === "pre" && texts[0] && texts[0] === node.childNodes[0])
      texts[0].value = texts[0].value.replace(/^\n/, "\n\n");
    return [node];
  });
}

/** Markup with nothing that runs, submits or navigates by itself. What is left is read again, until nothing more goes. */
export function sanitise(html: string): string {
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
