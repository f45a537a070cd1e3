import type { SyntaxExtension } from "../markdown/extension.ts";

/** Stands for `.pause` in Markdown text. It is a private-use character, so no author's text is mistaken for it. */
export const PAUSE_MARKER = "\uE001";

/** Turns the markers that the `list-pauses` pass put into lists back into pauses. */
export const listPauses: SyntaxExtension = {
  name: "pauses in lists",
  trigger: /^\.pause\s*\n[ \t]/m,
  setup: () => ({
    block: {
      pattern: new RegExp(`[ \\t]*${PAUSE_MARKER}\\n?`),
      interrupts: true,
      build: ({ source }) => [{ type: "pause", range: source.trim().range }],
    },
  }),
};
