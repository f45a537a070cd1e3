// These extensions make Markdown read as it does in Marp.
import { diagrams } from "../../extensions/diagrams.ts";
import { fenceOptions } from "../../extensions/fence-options.ts";
import type { SyntaxExtension } from "../../markdown/extension.ts";
import { createTextNode } from "../../markdown/inlines.ts";
import type { MarpSettings } from "./settings.ts";

const lineBreaks: SyntaxExtension = {
  name: "line breaks",
  setup: () => ({
    inline: { pattern: /\n[ \t]*/, build: ({ source }) => [{ type: "lineBreak", soft: false, range: source.range }] },
  }),
};

/** Unlike our own, Marp's formulas may have blank lines within them and a letter right after them. */
const math: SyntaxExtension = {
  name: "maths",
  setup: () => ({
    block: {
      pattern: / {0,3}\$\$((?:(?!\$\$)[\s\S])+)\$\$[ \t]*(?=\n|$)/,
      interrupts: true,
      build: ({ source, group }) => [
        { type: "formula", display: true, value: group(1).text.trim(), range: source.range },
      ],
    },
    inline: {
      pattern: /\$\$((?:\\.|[^$\\`])+)\$\$|\$(?![\s$])((?:\\.|[^$\\`])+)(?<!\s)\$(?!\d)/s,
      notAfter: /\$/,
      opaque: true,
      build({ source, group }) {
        const display = group(1).text !== "";
        return [{ type: "formula", display, value: group(display ? 1 : 2).text.trim(), range: source.range }];
      },
    },
  }),
};

/** Of the words after a fence, Marp reads only the lines to highlight. */
const highlights: SyntaxExtension = {
  name: "highlights",
  setup(context) {
    const { fence } = fenceOptions.setup(context);
    return { fence: (code, info, source) => fence?.(code, /\{[\d\s,-]+\}/.exec(info)?.[0] ?? "", source) };
  },
};

const emojiCode = /:([a-z\d_+-]{1,40}):/;

async function loadEmoji(): Promise<SyntaxExtension> {
  const { default: emoji } = await import("markdown-it-emoji/lib/data/full.mjs");
  return {
    name: "emoji",
    setup: () => ({
      inline: {
        pattern: emojiCode,
        build: ({ source, groups: [, name = ""] }) =>
          Object.hasOwn(emoji, name) ? [createTextNode(source, emoji[name])] : undefined,
      },
    }),
  };
}

/** Lists the extensions that a deck with this text needs. */
export async function listExtensions(text: string, { breaks }: MarpSettings): Promise<SyntaxExtension[]> {
  return [
    diagrams,
    highlights,
    ...(text.includes("$") ? [math] : []),
    ...(breaks ? [lineBreaks] : []),
    ...(emojiCode.test(text) ? [await loadEmoji()] : []),
  ];
}
