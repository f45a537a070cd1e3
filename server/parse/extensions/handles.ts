import { handleUrl } from "../header/authors.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

/** Turns `<@name>` and `<@name@host>` into links to social profiles. */
export const handles: SyntaxExtension = {
  name: "handles",
  trigger: /<@/,
  setup: () => ({
    inline: {
      pattern: /<(@[\w.-]+(?:@[\w.-]+)?)>/,
      createsLink: true,
      build: ({ source, group }) => [
        {
          type: "link",
          url: handleUrl(group(1).text.slice(1)),
          children: [createTextNode(group(1))],
          range: source.range,
        },
      ],
    },
  }),
};
