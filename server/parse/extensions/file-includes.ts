import { DocumentError } from "../../deck/diagnostics.ts";
import { findAll } from "../../deck/walk.ts";
import { includeLine } from "../long/long-form.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

/** Puts the listing of a `<{{FILE}}` line, or the error of any include, in its place. The files are already read. */
export const fileIncludes: SyntaxExtension = {
  name: "file includes",
  scope: "long",
  trigger: /\{\{/,
  setup({ long, file, parseInline }) {
    if (!long?.included.size) return {};
    return {
      block: {
        pattern: new RegExp(` {0,3}${includeLine.source}`),
        interrupts: true,
        build({ source }) {
          const { range } = source.trim();
          const found = long.included.get(range.start.line);
          if (!found) return [{ type: "paragraph", children: parseInline(source.trim()), range }];
          return [found instanceof DocumentError ? found.at(file, range) : { ...found, range }];
        },
      },
      // mmark 1 gives the prefix of a listing's lines as an attribute.
      transform(deck) {
        for (const node of [...findAll(deck, "code"), ...findAll(deck, "figure")]) {
          const prefix = node.attributes?.prefix ?? "";
          for (const line of prefix ? findAll(node, "code").flatMap(({ lines }) => lines) : [])
            line.text = prefix + line.text;
        }
      },
    };
  },
};
