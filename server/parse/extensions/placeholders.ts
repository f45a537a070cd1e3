import { findAll, replaceNode } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

const elements =
  `a abbr address area article aside audio b bdi bdo big blockquote br button canvas caption center cite code
  col colgroup dd del details dfn div dl dt em embed figcaption figure font footer h[1-6] header hr i iframe img input ins
  kbd li mark nav ol p picture pre q rp rt ruby s samp script section small source span strike strong style sub summary sup
  table tbody td tfoot th thead tr track tt u ul var video wbr`.split(/\s+/);
const knownTag = new RegExp(`^\\s*<(?:[!?]|/?(?:${elements.join("|")})[\\s/>])`, "i");
const drawingTag = /<(\/?)(?:svg|math)\b/gi;

/** Keeps a name in angle brackets, such as `<domain-name>`, as text. A browser would take it for a tag, and hide it. */
export const placeholders: SyntaxExtension = {
  name: "placeholders",
  scope: "long",
  trigger: /<[a-z]/i,
  setup(context) {
    return {
      // Markdown would take a tag that is alone on its line, and all up to the next blank line, for a block of HTML.
      block: {
        pattern: new RegExp(
          String.raw`(?! {4})(?!${knownTag.source.slice(1)}| *<(?:svg|math)) *<[a-z][\w-]*>[ \t]*(?=\n|$)(?:\n.*\S.*)*`,
          "i",
        ),
        build: ({ source }) => [
          { type: "paragraph", children: context.parseInline(source.trim()), range: source.range },
        ],
      },
      transform(deck) {
        let depth = 0;
        for (const html of findAll(deck, "html")) {
          const wasInDrawing = depth > 0;
          for (const [, closes] of html.value.matchAll(drawingTag)) depth = Math.max(0, depth + (closes ? -1 : 1));
          const isOneTag = /^<[^<>]*>$/.test(html.value);
          if (isOneTag && !wasInDrawing && depth === 0 && !knownTag.test(html.value)) {
            replaceNode(html, { type: "text", value: html.value, range: html.range });
          }
        }
      },
    };
  },
};

/** Reads a backslash before a space as a space at which the line does not break. One that stands alone is a word. */
export const fixedSpaces: SyntaxExtension = {
  name: "fixed spaces",
  scope: "long",
  trigger: /\\ /,
  setup: () => ({
    inline: { pattern: /\\ /, notAfter: /\s/, build: ({ source }) => [createTextNode(source, "\u00a0")] },
  }),
};
