import type { Deck } from "../../deck/deck.ts";
import type { Figure, LinkNode, Node, Section, TextNode } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { replaceNode, walk } from "../../deck/walk.ts";

export type ReferenceFormat = NonNullable<LinkNode["crossReference"]>;

/** Something that a cross reference can lead to. One with a number has its `name` too, such as "Figure". */
export interface CrossReferenceTarget {
  id: string;
  title: string;
  name?: string;
  counter?: string;
}

function describeSection({ id = "", title, label, matter, isPart }: Section): CrossReferenceTarget {
  const name = isPart ? "Part" : matter === "back" ? "Appendix" : "Section";
  return { id, title: inlineText(title), ...(label && { name, counter: label }) };
}

/** Maps the id of each section, figure and other block to what a reference to it can show. */
export function collectTargets(deck: Deck): Map<string, CrossReferenceTarget> {
  const targets = new Map<string, CrossReferenceTarget>();
  const addFigure = (figure: Figure, outerLabel = "") => {
    const caption = figure.children.at(-1);
    const label = outerLabel + (figure.label ?? "");
    const [name, counter] = label.split(" ");
    const title = caption?.type === "caption" ? inlineText(caption.children) : "";
    for (const node of [figure, ...figure.children]) {
      const id = node.attributes?.id;
      if (node !== figure && node.type === "figure") addFigure(node, label);
      else if (id && (title || label) && !targets.has(id))
        targets.set(id, { id, title, ...(counter && { name, counter }) });
    }
  };
  walk(deck, (node: Node) => {
    if (node.type === "figure") addFigure(node);
    const id = node.attributes?.id;
    if (node.type === "section" && node.id) targets.set(node.id, describeSection(node));
    else if (node.type === "heading" && node.id)
      targets.set(node.id, { id: node.id, title: inlineText(node.children) });
    else if (id && !targets.has(id)) targets.set(id, { id, title: (node.type === "image" && node.alt) || "" });
  });
  return targets;
}

const lettersOf = (id: string) => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Returns a search that also finds an anchor in mmark's spelling, which has `oauth-2-0` where ours has `oauth-20`. */
export function createLooseSearch(
  targets: Map<string, CrossReferenceTarget>,
): (id: string) => CrossReferenceTarget | undefined {
  const byLetters = new Map([...targets].reverse().map(([id, target]) => [lettersOf(id), target]));
  return (id) => targets.get(id) ?? byLetters.get(lettersOf(id));
}

/** Turns a node into a cross reference. One that leads to another page is an ordinary link. */
export function linkToTarget(node: Node, target: CrossReferenceTarget, format: ReferenceFormat, page = ""): void {
  const { id, title, name, counter } = target;
  const numbered = counter && { default: `${name} ${counter}`, counter, title }[format];
  const { range } = node;
  const children: TextNode[] = [{ type: "text", value: numbered || title || id, range }];
  const kind = page ? {} : { crossReference: counter ? format : ("title" as const) };
  replaceNode(node, { type: "link", url: `${page}#${id}`, ...kind, children, range });
}
