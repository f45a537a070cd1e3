import type { InlineRule, SyntaxExtension } from "../markdown/extension.ts";

function createWordPattern(words: Iterable<string>): RegExp {
  const longestFirst = [...words].sort((a, b) => b.length - a.length);
  const literals = longestFirst.map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(`(?<![\\p{L}\\p{N}_])(?:${literals.join("|")})(?![\\p{L}\\p{N}_])`, "u");
}

/** Reads `*[HTML]: its expansion`, and marks each use of that word as an abbreviation. */
export const abbreviations: SyntaxExtension = {
  name: "abbreviations",
  trigger: /^\*\[.+\]:/m,
  setup() {
    const expansions = new Map<string, string>();
    const inline: InlineRule = {
      pattern: /(?!)/,
      notAfter: /[\p{L}\p{N}]/u,
      build: ({ source: { text, range } }) => [
        { type: "abbreviation", value: text, title: expansions.get(text) ?? "", range },
      ],
    };
    return {
      inline,
      block: {
        pattern: /\*\[([^\]\n]+)\]:[ \t]*(\S.*)/,
        interrupts: true,
        define([, word = "", expansion = ""]) {
          expansions.set(word, expansion.trim());
          inline.pattern = createWordPattern(expansions.keys());
        },
        build: () => [],
      },
    };
  },
};
