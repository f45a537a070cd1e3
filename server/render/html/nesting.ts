const words = (list: string) => new Set(list.split(" "));

const voidElements = words("br hr img input source wbr");
const ordinaryElements = words(
  "a abbr b blockquote center cite code del div dl em figcaption figure h1 h2 h3 h4 h5 h6 i iframe kbd mark nav ol p pre " +
    "small span strong style sub sup svg table tt u ul video",
);
/** These are the commonest parts of an inline drawing, in which a tag may close itself. */
const svgElements = words("circle defs ellipse g line path polygon polyline rect text tspan");
/** A browser closes or moves other elements when one of these has the wrong parent. */
const requiredParents = new Map(
  Object.entries({
    li: "ul ol",
    dd: "dl",
    dt: "dl",
    thead: "table",
    tbody: "table",
    tr: "thead tbody",
    td: "tr",
    th: "tr",
  }).map(([name, list]) => [name, words(list)]),
);
/** Ordinary elements are not allowed directly inside these. */
const restrictedParents = words("table thead tbody tr iframe style");

/** Matches a well-formed tag, a comment or declaration with no tag in it, or else any other `<`. */
const tagPattern =
  /<(\/?)([a-z][a-z\d]*)(?:\s+[\w:-]+(?:="[^"]*"|='[^']*'|=\w+(?=[\s>]))?)*\s*\/?>|<(?:!--[^<>]*--|!\[CDATA\[[^<>]*\]\]|(?:\?xml|!DOCTYPE) [^<>]*)>|</g;

function isAllowed(name: string, parent: string, isInSvg: boolean): boolean {
  if (restrictedParents.has(parent)) return requiredParents.get(name)?.has(parent) === true;
  if (isInSvg) return svgElements.has(name) || name === "style";
  return requiredParents.get(name)?.has(parent) ?? (ordinaryElements.has(name) || voidElements.has(name));
}

/**
 * Tells whether markup clearly closes all that it opens and nothing else. Most markup does, and this test is ten times
 * as fast as parsing. It returns false for anything unusual.
 */
export function isPlainlyNested(html: string): boolean {
  const open: string[] = [];
  tagPattern.lastIndex = 0;
  for (let tag = tagPattern.exec(html); tag; tag = tagPattern.exec(html)) {
    const { 0: text, 1: slash, 2: name } = tag;
    if (name === undefined) {
      if (text === "<") return false;
    } else if (slash) {
      if (open.pop() !== name) return false;
    } else {
      const isInSvg = open.includes("svg");
      if (!isAllowed(name, open.at(-1) ?? "", isInSvg) || open.length > 100) return false;
      if (name === "a" && open.includes(name)) return false;
      const closesItself = isInSvg || name === "svg" ? text.endsWith("/>") : voidElements.has(name);
      if (!closesItself) open.push(name);
    }
  }
  return open.length === 0;
}
