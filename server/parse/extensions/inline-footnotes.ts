import type { Footnote } from "../../deck/nodes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

/** Reads a footnote that is written in its place, as `^[text]`. The text may hold links and citations. */
export const inlineFootnotes: SyntaxExtension = {
  name: "inline footnotes",
  scope: "long",
  trigger: /\^\[/,
  setup(context) {
    const notes: Footnote[] = [];
    return {
      inline: {
        pattern: /\^\[((?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])+)\]/,
        opaque: true,
        build({ source: { range }, group }) {
          // A written label has no space in it, so this one is free.
          const footnote: Footnote = { type: "footnote", label: `note ${notes.length + 1}`, children: [], range };
          notes.push(footnote);
          footnote.children.push({ type: "paragraph", children: context.parseInline(group(1)), range: group(1).range });
          return [{ type: "footnoteReference", label: footnote.label, range }];
        },
      },
      transform: (deck) => void deck.footnotes.push(...notes),
    };
  },
};
