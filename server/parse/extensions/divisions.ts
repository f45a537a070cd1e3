import type { Block, Matter, Section } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { matterMarker } from "../long/long-form.ts";
import { buildHeading } from "../markdown/blocks.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

function toSpecial(title: string): Section["special"] {
  const word = title.toLowerCase();
  return word === "abstract" || word === "preface" ? word : "note";
}

/** Reads `{mainmatter}` and its like, `.# Abstract` and `-# Part`. The outline starts a division at each. */
export const divisions: SyntaxExtension = {
  name: "divisions",
  scope: "long",
  setup: ({ long, parseInline }) => ({
    block: {
      pattern: new RegExp(` {0,3}(?:${matterMarker.source}|([.-])(#{1,6})[ \\t]+(\\S.*))`),
      interrupts: true,
      build({ source, group, groups: [, matter, mark, hashes = ""] }) {
        // Within a list or a quotation these start nothing, so they stay a paragraph and a heading.
        if (matter) {
          const marker: Block = { type: "paragraph", children: [createTextNode(source)], range: source.range };
          long?.divisions.set(marker, { matter: matter as Matter });
          return [marker];
        }
        const heading = buildHeading(hashes.length, group(4).trim(), source.range, parseInline);
        long?.divisions.set(
          heading,
          mark === "-" ? { isPart: true } : { special: toSpecial(inlineText(heading.children)) },
        );
        return [heading];
      },
    },
  }),
};
