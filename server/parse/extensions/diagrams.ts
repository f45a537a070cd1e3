import type { SyntaxExtension } from "../markdown/extension.ts";

/** Turns a `mermaid` code fence into a diagram. */
export const diagrams: SyntaxExtension = {
  name: "diagrams",
  trigger: /(```|~~~) *mermaid/,
  setup: () => ({
    fence: ({ language, lines, range }) =>
      language === "mermaid" ? { type: "diagram", value: lines.map(({ text }) => text).join("\n"), range } : undefined,
  }),
};
