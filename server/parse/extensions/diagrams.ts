import { splitAtPauses } from "../../deck/diagram-steps.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

/** Turns a `mermaid` or `dot` code fence into a diagram. */
export const diagrams: SyntaxExtension = {
  name: "diagrams",
  trigger: /(```|~~~) *(mermaid|dot)/,
  setup: () => ({
    fence({ language, lines, range }) {
      const value = lines.map(({ text }) => text).join("\n");
      if (language === "dot") return { type: "diagram", kind: "dot", value, range };
      if (language !== "mermaid") return undefined;
      const steps = splitAtPauses(value).length;
      return { type: "diagram", value, ...(steps > 1 && { steps }), range };
    },
  }),
};
