import { createRequire } from "node:module";
import { Marked } from "marked";
import { defaultTreeAdapter, parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";
import { parse, render } from "../../server/index.ts";

export interface Example {
  number: number;
  section: string;
  markdown: string;
  html: string;
}

/** These are the numbers of the examples that each syntax extension changes on purpose. */
export const changedOnPurpose: Record<string, number[]> = { "bare links": [602, 608, 611, 612] };

export function loadExamples(): Example[] {
  const { tests }: { tests: Example[] } = createRequire(import.meta.url)("commonmark-spec");
  const withTabs = (text: string) => text.replaceAll("→", "\t");
  return tests.map((example) => ({ ...example, markdown: withTabs(example.markdown), html: withTabs(example.html) }));
}

const blockTags = "p|h[1-6]|style|ul|ol|li|blockquote|pre|hr|br|div|table|thead|tbody|tr|td|th";
const spaceAtBlocks = new RegExp(` ?(</?(?:${blockTags})\\b[^>]*>) ?`, "g");

/** Says how to remove an element that only decorates our pages, such as an anchor, a wrapper or a highlighted token. */
function classifyDecoration({ tagName, attrs }: Tree.Element): "dropped" | "unwrapped" | undefined {
  const has = (name: string, value: RegExp) =>
    attrs.some((attribute) => attribute.name === name && value.test(attribute.value));
  if (has("data-ui", /^/) || has("id", /^TOC_/)) return "dropped";
  return tagName === "section" || has("class", /^(code|t-\w+)$/) ? "unwrapped" : undefined;
}

/** For a `code` element, returns the wrapper that we put around its `pre`. That wrapper names the language. */
function findCodeWrapper({ tagName, parentNode }: Tree.Element): Tree.Element | undefined {
  const grandparent = tagName === "code" && parentNode && "parentNode" in parentNode && parentNode.parentNode;
  return grandparent && "attrs" in grandparent && grandparent.attrs.some(({ value }) => value === "code")
    ? grandparent
    : undefined;
}

/** Formats the attributes in order, without headings' ids and those that set how links open and pictures load. */
function formatAttributes(element: Tree.Element): string {
  const { tagName, attrs } = element;
  const kept = attrs.filter(
    ({ name }) => !["target", "rel", "loading"].includes(name) && !(name === "id" && /^h\d$/.test(tagName)),
  );
  const language = findCodeWrapper(element)?.attrs.find(({ name }) => name === "data-lang");
  if (language) kept.push({ name: "class", value: `language-${language.value}` });
  const normalizeValue = (name: string, value: string) =>
    /^(href|src)$/.test(name) ? value.replace(/%5B/g, "[").replace(/%5D/g, "]") : value;
  return kept
    .map(({ name, value }) => ` ${name}=${JSON.stringify(normalizeValue(name, value))}`)
    .sort()
    .join("");
}

function normalizeNode(node: Tree.ChildNode, inCode: boolean): string {
  if (defaultTreeAdapter.isTextNode(node)) {
    const text = node.value.replaceAll("<", "&lt;");
    return inCode ? text.replaceAll(" ", "␣") : text.replace(/[ \t\n]+/g, " ");
  }
  if (defaultTreeAdapter.isCommentNode(node)) return `<!--${node.data.trim()}-->`;
  if (!defaultTreeAdapter.isElementNode(node) || classifyDecoration(node) === "dropped") return "";
  const { tagName, childNodes } = node;
  const content = childNodes.map((child) => normalizeNode(child, inCode || tagName === "pre")).join("");
  if (classifyDecoration(node) === "unwrapped") return content;
  const opening = `<${tagName}${formatAttributes(node)}>`;
  // The specification puts a line break after the last line of code, and we do not.
  return `${opening}${tagName === "code" && !findCodeWrapper(node) ? content.replace(/\n$/, "") : content}</${tagName}>`;
}

/** Returns HTML in a form for comparing: the tree that a browser builds, without the spaces that it would not show. */
export function normalizeHtml(html: string): string {
  const nodes = parseFragment(html.trim()).childNodes.map((node) => normalizeNode(node, false));
  return nodes
    .join("")
    .replace(/ +/g, " ")
    .replace(spaceAtBlocks, "$1")
    .replace(/ ((?:<\/\w+>)*)$/, "$1")
    .trim();
}

/** Renders an example as a `.md` file. The title in the front matter keeps the first heading in the body. */
export async function renderExample(markdown: string): Promise<string> {
  const deck = await parse(`---\ntitle: Example\n---\n${markdown}`, { file: "example.md" });
  return render(deck, deck.children);
}

/** Returns the numbers of the examples that plain marked gets wrong, and of those that we get wrong. */
export async function findFailures(): Promise<{ marked: number[]; ours: number[] }> {
  const plain = new Marked({ gfm: false });
  const failed = { marked: [] as number[], ours: [] as number[] };
  for (const { number, markdown, html } of loadExamples()) {
    if (normalizeHtml(await plain.parse(markdown)) !== normalizeHtml(html)) failed.marked.push(number);
    if (normalizeHtml(await renderExample(markdown)) !== normalizeHtml(html)) failed.ours.push(number);
  }
  return failed;
}
