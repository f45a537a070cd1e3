const words = (list: string) => new Set(list.split(" "));

const voidElements = words("br hr img input source wbr");
const ordinaryElements = words(
  "a abbr b blockquote center cite code del div dl em figcaption figure h2 h3 h4 h5 h6 i iframe kbd mark nav ol p pre " +
    "small span strong sub sup table tt u ul video",
);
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
const restrictedParents = words("table thead tbody tr iframe");

/** Matches a well-formed tag, or else any other `<`. */
const tagPattern = /<(\/?)([a-z][a-z\d]*)(?:\s+[\w:-]+(?:="[^"]*"|='[^']*'|=\w+(?=[\s>]))?)*\s*\/?>|</g;

/**
 * Tells whether markup clearly closes all that it opens and nothing else. Most markup does, and this test is ten times
 * as fast as parsing. It returns false for anything unusual.
 */
export function isPlainlyNested(html: string): boolean {
  const open: string[] = [];
  tagPattern.lastIndex = 0;
  for (let tag = tagPattern.exec(html); tag; tag = tagPattern.exec(html)) {
    const { 1: slash, 2: name = "" } = tag;
    const parent = open.at(-1) ?? "";
    if (slash) {
      if (open.pop() !== name) return false;
      continue;
    }
    const isAllowedHere =
      requiredParents.get(name)?.has(parent) ??
      ((ordinaryElements.has(name) || voidElements.has(name)) && !restrictedParents.has(parent));
    if (!isAllowedHere || open.length > 100 || (name === "a" && open.includes(name))) return false;
    if (!voidElements.has(name)) open.push(name);
  }
  return open.length === 0;
}
