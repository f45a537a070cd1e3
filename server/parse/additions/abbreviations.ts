import type { Addition, InlineRule } from "../markdown/addition.ts";

function anyOf(words: Iterable<string>): RegExp {
  const longestFirst = [...words].sort((a, b) => b.length - a.length);
  const literals = longestFirst.map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(`(?<![\\p{L}\\p{N}_])(?:${literals.join("|")})(?![\\p{L}\\p{N}_])`, "u");
}

export const abbreviations: Addition = {
  name: "abbreviations",
  trigger: /^\*\[.+\]:/m,
  setup() {
    const meanings = new Map<string, string>();
    const inline: InlineRule = {
      pattern: /(?!)/,
      notAfter: /[\p{L}\p{N}]/u,
      build: ({ source: { text, range } }) => [
        { type: "abbreviation", value: text, title: meanings.get(text) ?? "", range },
      ],
    };
    return {
      inline,
      block: {
        pattern: /\*\[([^\]\n]+)\]:[ \t]*(\S.*)/,
        interrupts: true,
        define([, word = "", meaning = ""]) {
          meanings.set(word, meaning.trim());
          inline.pattern = anyOf(meanings.keys());
        },
        build: () => [],
      },
    };
  },
};
