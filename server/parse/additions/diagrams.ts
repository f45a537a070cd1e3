import type { Addition } from "../markdown/addition.ts";

export const diagrams: Addition = {
  name: "diagrams",
  trigger: /(```|~~~) *mermaid/,
  setup: () => ({
    fence: ({ language, lines, range }) =>
      language === "mermaid" ? { type: "diagram", value: lines.map(({ text }) => text).join("\n"), range } : undefined,
  }),
};
