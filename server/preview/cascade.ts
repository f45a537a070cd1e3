// This is as much of the cascade as it takes to learn a slide's colours. It knows an element's ancestors and no more, so
// a selector that asks about anything else does not match.
import type { Container, Declaration } from "postcss";
import selectorParser, { type Node, type Selector } from "postcss-selector-parser";
import { parseCss } from "../parse/dialects/parse-css.ts";
import type { StyledElement } from "./slide-elements.ts";

const wantedProperty = /^(--|color$|background|text-align$)/;
const [CLASS_WEIGHT, ID_WEIGHT, INLINE_WEIGHT, IMPORTANT_WEIGHT] = [1e2, 1e4, 1e6, 1e8];

function weigh(node: Node): number {
  if (node.type === "selector") return node.nodes.reduce((sum, each) => sum + weigh(each), 0);
  if (node.type === "pseudo" && node.nodes.length > 0)
    return node.value === ":where" ? 0 : Math.max(...node.nodes.map(weigh));
  if (node.type === "id") return ID_WEIGHT;
  return /class|attribute|pseudo/.test(node.type) ? CLASS_WEIGHT : Number(node.type === "tag");
}

function matchesPart(node: Node, path: readonly StyledElement[]): boolean {
  const { tag, attributes = {} } = path.at(-1) ?? {};
  const hasWord = (name: string, word = "") => attributes[name]?.split(/\s+/).includes(word) === true;
  switch (node.type) {
    case "tag":
      return node.value === tag;
    case "class":
      return hasWord("class", node.value);
    case "attribute":
      return node.operator ? hasWord(node.attribute, node.value) : node.attribute in attributes;
    case "pseudo":
      return (
        /^:(is|where|not)$/.test(node.value) &&
        node.nodes.some(({ nodes }) => matches(nodes, path)) !== (node.value === ":not")
      );
    default:
      return node.type === "universal";
  }
}

function matches(nodes: readonly Node[], path: readonly StyledElement[]): boolean {
  const last = nodes.findLastIndex(({ type }) => type === "combinator");
  if (path.length === 0 || !nodes.slice(last + 1).every((node) => matchesPart(node, path))) return false;
  if (last < 0) return true;
  const [combinator, before] = [nodes[last]?.value?.trim(), nodes.slice(0, last)];
  if (combinator) return combinator === ">" && matches(before, path.slice(0, -1));
  return path.some((_, length) => matches(before, path.slice(0, length)));
}

const listDeclarations = ({ nodes = [] }: Container) =>
  nodes.filter((node): node is Declaration => node.type === "decl" && wantedProperty.test(node.prop));

/** Holds the rules of a deck's CSS that are under no condition such as `@media`. */
export class Cascade {
  private readonly rules: { selector: Selector; weight: number; declarations: Declaration[] }[] = [];

  constructor(css: string) {
    for (const rule of parseCss(css).nodes) {
      const declarations = rule.type === "rule" ? listDeclarations(rule) : [];
      if (rule.type !== "rule" || declarations.length === 0) continue;
      for (const selector of selectorParser().astSync(rule.selector).nodes)
        this.rules.push({ selector, weight: weigh(selector), declarations });
    }
  }

  /** Returns the declarations for the last element of a path. Of two for one property, the later wins. */
  declarationsOf(path: readonly StyledElement[]): Declaration[] {
    const inline = listDeclarations(parseCss(path.at(-1)?.attributes.style ?? ""));
    const rules = this.rules.filter(({ selector }) => matches(selector.nodes, path));
    return [...rules, { weight: INLINE_WEIGHT, declarations: inline }]
      .flatMap(({ weight, declarations }) =>
        declarations.map((each) => ({ each, weight: weight + (each.important ? IMPORTANT_WEIGHT : 0) })),
      )
      .sort((a, b) => a.weight - b.weight)
      .map(({ each }) => each);
  }
}
