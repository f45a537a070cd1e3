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

/** The examples that an addition changes. */
export const changedOnPurpose: Record<string, number[]> = { "bare links": [602, 608, 611, 612] };

export function examples(): Example[] {
  const { tests }: { tests: Example[] } = createRequire(import.meta.url)("commonmark-spec");
  const withTabs = (text: string) => text.replaceAll("→", "\t");
  return tests.map((example) => ({ ...example, markdown: withTabs(example.markdown), html: withTabs(example.html) }));
}

const blockTags = "p|h[1-6]|style|ul|ol|li|blockquote|pre|hr|br|div|table|thead|tbody|tr|td|th";
const spaceAtBlocks = new RegExp(` ?(</?(?:${blockTags})\\b[^>]*>) ?`, "g");

/** What only dresses a page of ours: anchors, wrappers, colours, and how links open and pictures load. */
function dressOf({ tagName, attrs }: Tree.Element): "dropped" | "unwrapped" | undefined {
  const has = (name: string, value: RegExp) => attrs.some((each) => each.name === name && value.test(each.value));
  if (has("data-ui", /^/) || has("id", /^TOC_/)) return "dropped";
  return tagName === "section" || has("class", /^(code|t-\w+)$/) ? "unwrapped" : undefined;
}

/** The element that we put around `pre`, which names the language. */
function wrapperOf({ tagName, parentNode }: Tree.Element): Tree.Element | undefined {
  const above = tagName === "code" && parentNode && "parentNode" in parentNode && parentNode.parentNode;
  return above && "attrs" in above && above.attrs.some(({ value }) => value === "code") ? above : undefined;
}

function attributesOf(element: Tree.Element): string {
  const { tagName, attrs } = element;
  const kept = attrs.filter(
    ({ name }) => !["target", "rel", "loading"].includes(name) && !(name === "id" && /^h\d$/.test(tagName)),
  );
  const language = wrapperOf(element)?.attrs.find(({ name }) => name === "data-lang");
  if (language) kept.push({ name: "class", value: `language-${language.value}` });
  const spelled = (name: string, value: string) =>
    /^(href|src)$/.test(name) ? value.replace(/%5B/g, "[").replace(/%5D/g, "]") : value;
  return kept
    .map(({ name, value }) => ` ${name}=${JSON.stringify(spelled(name, value))}`)
    .sort()
    .join("");
}

function canonicalNode(node: Tree.ChildNode, inCode: boolean): string {
  if (defaultTreeAdapter.isTextNode(node)) {
    const text = node.value.replaceAll("<", "&lt;");
    return inCode ? text.replaceAll(" ", "␣") : text.replace(/[ \t\n]+/g, " ");
  }
  if (defaultTreeAdapter.isCommentNode(node)) return `<!--${node.data.trim()}-->`;
  if (!defaultTreeAdapter.isElementNode(node) || dressOf(node) === "dropped") return "";
  const { tagName, childNodes } = node;
  const content = childNodes.map((child) => canonicalNode(child, inCode || tagName === "pre")).join("");
  if (dressOf(node) === "unwrapped") return content;
  const opening = `<${tagName}${attributesOf(node)}>`;
  // The specification ends each line of code, where we separate them.
  return `${opening}${tagName === "code" && !wrapperOf(node) ? content.replace(/\n$/, "") : content}</${tagName}>`;
}

/** The tree that a browser builds, without the spaces that it would not show. */
export function canonical(html: string): string {
  const nodes = parseFragment(html.trim()).childNodes.map((node) => canonicalNode(node, false));
  return nodes
    .join("")
    .replace(/ +/g, " ")
    .replace(spaceAtBlocks, "$1")
    .replace(/ ((?:<\/\w+>)*)$/, "$1")
    .trim();
}

/** With a title among the settings, the first heading stays in the body. */
export async function ourHtml(markdown: string): Promise<string> {
  const deck = await parse(`---\ntitle: Example\n---\n${markdown}`, { file: "example.md" });
  return render(deck, deck.children);
}

/** The numbers of the examples that plain marked gets wrong, and of those that a `.md` file does. */
export async function failures(): Promise<{ marked: number[]; ours: number[] }> {
  const plain = new Marked({ gfm: false });
  const failed = { marked: [] as number[], ours: [] as number[] };
  for (const { number, markdown, html } of examples()) {
    if (canonical(await plain.parse(markdown)) !== canonical(html)) failed.marked.push(number);
    if (canonical(await ourHtml(markdown)) !== canonical(html)) failed.ours.push(number);
  }
  return failed;
}
