import type { Block, Figure, Image, Node } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { joinRanges } from "../../deck/range.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";
import { Excerpt } from "../text/excerpt.ts";

const fenced = String.raw`!-{3,}[ \t]*\n((?:.*\n)*?) {0,3}!-{3,}[ \t]*(?=\n|$)`;
const prefixed = String.raw`F>(?: .*)?(?=\n|$)(?:\n {0,3}F>(?: .*)?(?=\n|$))*`;

/** A paragraph that has only pictures stands for those. */
function toFigureContent(block: Block): (Block | Image)[] {
  if (block.type !== "paragraph") return [block];
  const images = block.children.filter((node) => node.type === "image");
  const hasText = block.children.some((node) => node.type !== "image" && (node.type !== "text" || node.value.trim()));
  // An Internet-Draft may give a drawing a second time for plain text, in a file that is no picture.
  const pictures = images.filter(({ url }) => !url.endsWith(".ascii-art"));
  return hasText ? [block] : pictures.length > 0 ? pictures : images;
}

const fenceLine = /^!-{3,}[ \t]*$/m;
const isFence = (node: Node) => node.type === "paragraph" && /^!-{3,}$/.test(inlineText(node.children));

function groupBetweenFences(blocks: Block[]): void {
  const fences = blocks.filter(isFence);
  for (let [open, close] = fences.splice(0, 2); open && close; [open, close] = fences.splice(0, 2)) {
    const [from, to] = [blocks.indexOf(open), blocks.indexOf(close)];
    const children = blocks.slice(from + 1, to).flatMap(toFigureContent);
    blocks.splice(from, to - from + 1, { type: "figure", children, range: joinRanges(open.range, close.range) });
  }
}

/** A command such as `.code` cuts an article's Markdown in two, so the fences around one are paired in the tree. */
export const commandSubfigures: SyntaxExtension = {
  name: "subfigures with commands",
  scope: "article",
  trigger: fenceLine,
  setup({ syntax, text }) {
    const holdsCommand = (part: string, index: number) => index % 2 === 1 && /^\.[a-z]+ /m.test(part);
    if (syntax === "plain" || !text.split(fenceLine).slice(0, -1).some(holdsCommand)) return {};
    return {
      block: {
        pattern: /!-{3,}(?=[ \t]*(?:\n|$))/,
        interrupts: true,
        build: ({ source }) => [{ type: "paragraph", children: [createTextNode(source)], range: source.range }],
      },
      breaksBefore: (line) => fenceLine.test(line),
      transform(deck) {
        for (const { children } of [deck, ...findAll(deck, "section")]) groupBetweenFences(children);
      },
    };
  },
};

/** Groups the blocks between two `!---` lines, or on lines that start with `F> `, into one figure. */
export const subfigures: SyntaxExtension = {
  name: "subfigures",
  scope: "article",
  trigger: /!---(?<=^[ \t]*!---)|F>(?<=^[ \t]*F>)( |$)/m,
  setup: (context) => ({
    block: {
      pattern: new RegExp(` {0,3}(?:${fenced}|(${prefixed}))`),
      interrupts: true,
      build({ source, group, groups }) {
        const lines = group(2).lines();
        const text = groups[2]
          ? Excerpt.join(lines.map((line) => line.slice(/^ *F> ?/.exec(line.text)?.[0].length ?? 0)))
          : group(1);
        return [{ type: "figure", children: context.parseBlocks(text).flatMap(toFigureContent), range: source.range }];
      },
    },
    transform(deck) {
      // A caption inside the fences, under the only thing there, is the caption of the whole.
      for (const outer of findAll(deck, "figure")) {
        const [inner, ...others] = outer.children;
        if (inner?.type !== "figure" || others.length > 0) continue;
        const merged: Figure = { ...inner, range: outer.range };
        if (outer.attributes) merged.attributes = { ...inner.attributes, ...outer.attributes };
        replaceNode(outer, merged);
      }
    },
  }),
};
