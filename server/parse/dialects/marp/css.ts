// Marp gives some CSS a meaning of its own, and our slides have other markup for code and tables.
import { AtRule, type Declaration, type Root, Rule } from "postcss";
import valueParser from "postcss-value-parser";

const slideItself = /^(section|:root)(?![\w-])/;
/** Marp's classes for the parts of code, by the one of ours that takes their colour. */
const tokenClasses = new Map(
  Object.entries({
    comment: "comment",
    keyword: "keyword",
    string: "string",
    number: "number",
    title: "function",
    built_in: "type",
  }),
);

/** Tells whether a selector picks slides, and not something within them. */
export function picksSlide(selector: string): boolean {
  return slideItself.test(selector) && !/[\s>+~]|::|:(before|after)/.test(selector.replace(/\(.*\)|\[.*?\]/g, ""));
}

function adaptSelector(written: string, isScoped: boolean): string[] {
  // Every selector starts at the slide, so `h1` weighs as much as `section h1`. A scoped one weighs more.
  const selector = (slideItself.test(written) ? written : `section ${written}`)
    .replace(slideItself, isScoped ? "$&[data-slide]" : "$&")
    .replace(/\.hljs-(\w+)/g, (whole, name: string) =>
      tokenClasses.has(name) ? `.t-${tokenClasses.get(name)}` : whole,
    )
    .replace(/\[data-marpit-fragment\]/g, "[data-step-from]");
  const wrapped = selector.replace(
    /([>+~])\s*(pre|table)(?![\w-])/g,
    (_, combinator: string, tag: string) => `${combinator}:where(.${tag === "pre" ? "code" : tag})>${tag}`,
  );
  return wrapped === selector ? [selector] : [selector, wrapped];
}

/** A theme takes the margin off whatever starts or ends a slide. Code and tables have theirs within a box of ours. */
function listInnerSelectors({ selectors, nodes }: Rule): string[] {
  if (!nodes.every((node) => node.type === "decl" && node.prop.startsWith("margin"))) return [];
  return selectors.flatMap((selector) =>
    /[>+]\s*(\*|\*?:(first|last|nth-last)-child(\(\d\))?)$/.test(selector) ? `${selector}:where(.code,.table)>*` : [],
  );
}

/** Safari 16.4 lacks `light-dark()`, so each colour stands in a variable's fallback that `color-scheme` turns on. */
function lowerValue(value: string): string {
  const tree = valueParser(value);
  tree.walk((node) => {
    if (node.type === "word") node.value = node.value.replace(/^([-+]?\d*\.?\d+)rem$/, "calc(var(--marp-rem,16px)*$1)");
    return node.value !== "url";
  });
  tree.walk((node) => {
    if (node.type !== "function" || node.value !== "light-dark") return;
    const comma = node.nodes.findIndex(({ type, value: text }) => type === "div" && text === ",");
    const [light, dark] = [node.nodes.slice(0, comma), node.nodes.slice(comma + 1)].map((nodes) =>
      valueParser.stringify(nodes),
    );
    Object.assign(node, { type: "word", value: `var(--marp-light,${light}) var(--marp-dark,${dark})` });
  }, true);
  return String(tree);
}

function adaptDeclaration(declaration: Declaration, rule: Rule): void {
  if (/rem\b|light-dark/.test(declaration.value)) declaration.value = lowerValue(declaration.value);
  const { prop, value } = declaration;
  if (prop === "color-scheme") {
    const [light, dark] = /^(only )?dark/.test(value) ? [" ", "initial"] : ["initial", " "];
    rule.append({ prop: "--marp-light", value: light }, { prop: "--marp-dark", value: dark });
  }
  // With this, a theme asks for code to be centred.
  if (prop === "--preserve-aspect-ratio" && value.startsWith("xMid"))
    rule.append(
      { prop: "width", value: "fit-content" },
      { prop: "max-width", value: "100%" },
      { prop: "margin-inline", value: "auto" },
    );
  // The box after a slide is its page number, whatever else a theme puts in it.
  const isPageNumber = (selector: string) => /^(section|:root)[^\s>+~]*:after$/.test(selector);
  if (prop === "content" && !value.includes("data-marpit-pagination") && rule.selectors.some(isPageNumber))
    declaration.remove();
  const slides = prop === "font-size" || prop === "place-content" ? rule.selectors.filter(picksSlide) : [];
  if (slides.length === 0) return;
  const copy = new Rule({ selectors: slides });
  if (prop === "font-size") rule.after(copy.append({ prop: "--marp-rem", value }));
  // Safari before 17.5 cannot centre the content of a block.
  else if (value.startsWith("safe center")) {
    copy.append({ prop: "display", value: "flex" }, { prop: "justify-content", value: "center" });
    rule.after(new AtRule({ name: "supports", params: "not (color:light-dark(red,red))" }).append(copy));
  }
}

/** Rewrites a stylesheet of a Marp deck, before it is confined to the slides. */
export function adaptCss(root: Root, isScoped: boolean): void {
  const rules: Rule[] = [];
  root.walkRules((rule) => void rules.push(rule));
  for (const rule of rules) {
    const { parent } = rule;
    const isNested = parent instanceof Rule || (parent instanceof AtRule && /keyframes$/i.test(parent.name));
    if (!isNested)
      rule.selectors = [...rule.selectors, ...listInnerSelectors(rule)].flatMap((selector) =>
        adaptSelector(selector, isScoped),
      );
    for (const node of [...rule.nodes]) if (node.type === "decl") adaptDeclaration(node, rule);
  }
}
