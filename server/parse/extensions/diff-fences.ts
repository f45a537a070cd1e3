import type { SyntaxExtension } from "../markdown/extension.ts";

/** Reads `diff go` after a code fence as `diff-go`. */
export const diffFences: SyntaxExtension = {
  name: "diff fences",
  trigger: /(```|~~~) *diff[ \t]+\w/,
  setup: () => ({
    fence(code, info) {
      const language = /^diff\s+(?!numbers\b|play\b)([\w+#.-]+)(?=[\s{]|$)/.exec(info)?.[1];
      if (language) code.language = `diff-${language}`;
      return undefined;
    },
  }),
};
