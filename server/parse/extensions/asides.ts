import type { SyntaxExtension } from "../markdown/extension.ts";
import { Excerpt } from "../text/excerpt.ts";

/** Turns lines that start with `A> ` into an aside. */
export const asides: SyntaxExtension = {
  name: "asides",
  trigger: /A>(?<=^\s*A>)( |$)/m,
  setup: (context) => ({
    block: {
      pattern: /A>(?: .*)?(?=\n|$)(?:\nA>(?: .*)?(?=\n|$))*/,
      interrupts: true,
      build({ source }) {
        const text = Excerpt.join(source.lines().map((line) => line.slice(Math.min("A> ".length, line.text.length))));
        return [{ type: "group", role: "aside", children: context.parseBlocks(text), range: source.range }];
      },
    },
  }),
};
