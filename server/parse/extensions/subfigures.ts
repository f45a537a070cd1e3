import type { Block, Figure, Image } from "../../deck/nodes.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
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

/** Groups the blocks between two `!---` lines, or on lines that start with `F> `, into one figure. */
export const subfigures: SyntaxExtension = {
  name: "subfigures",
  scope: "article",
  trigger: /^[ \t]*(!---|F>( |$))/m,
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
