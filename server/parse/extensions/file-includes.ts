import { DocumentError } from "../../deck/diagnostics.ts";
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
    };
  },
};
