import type { DefinitionList } from "../../deck/nodes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { blockStart, continuationLines, splitItems } from "../markdown/items.ts";
import { splitLeadText } from "../markdown/lead-text.ts";
import { Excerpt } from "../text/excerpt.ts";

const marker = String.raw` {0,3}:[ \t]+`;
const term = String.raw` {0,3}(?!${blockStart}|:[ \t])\S.*`;
const definition = String.raw`\n\n?${marker}\S.*${continuationLines(String.raw`(?::[ \t]|(?<=\n)\S.*\n${marker})`)}`;
const entry = `${term}(?:${definition})+`;

/** Reads the definition lists of a long document, in which a definition may hold any blocks, as a list's item does. */
export const blockDefinitions: SyntaxExtension = {
  name: "block definitions",
  scope: "long",
  trigger: /^[ \t>A]*:[ \t]/m,
  setup(context) {
    // Outside `.md` files, a line that starts with a colon is a speaker note.
    if (context.syntax !== "plain") return {};
    return {
      block: {
        pattern: new RegExp(String.raw`${entry}(?:\n+${entry})*`),
        build({ source }) {
          const children: DefinitionList["children"] = [];
          for (const { index, 0: whole } of source.text.matchAll(new RegExp(entry, "g"))) {
            const [first = source, ...lines] = source.slice(index, index + whole.length).lines();
            children.push({ type: "term", children: context.parseInline(first.trim()), range: first.trim().range });
            for (const { text } of splitItems(Excerpt.join(lines), new RegExp(`^${marker}`))) {
              children.push({ type: "definition", ...splitLeadText(context.parseBlocks(text)), range: text.range });
            }
          }
          return [{ type: "definitionList", children, range: source.range }];
        },
      },
    };
  },
};
