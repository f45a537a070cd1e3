import { handleUrl } from "../header/authors.ts";
import type { Addition } from "../markdown/addition.ts";
import { textNode } from "../markdown/inlines.ts";

export const handles: Addition = {
  name: "handles",
  trigger: /<@/,
  setup: () => ({
    inline: {
      pattern: /<(@[\w.-]+(?:@[\w.-]+)?)>/,
      makesLink: true,
      build: ({ source, group }) => [
        { type: "link", url: handleUrl(group(1).text.slice(1)), children: [textNode(group(1))], range: source.range },
      ],
    },
  }),
};
