import type { Addition } from "../markdown/addition.ts";
import { Excerpt } from "../text/excerpt.ts";

export const asides: Addition = {
  name: "asides",
  trigger: /^\s*A>( |$)/m,
  setup: (context) => ({
    block: {
      pattern: /A>(?: .*)?(?=\n|$)(?:\nA>(?: .*)?(?=\n|$))*/,
      interrupts: true,
      build({ source }) {
        const text = Excerpt.join(source.lines().map((line) => line.slice(Math.min("A> ".length, line.text.length))));
        return [{ type: "group", role: "aside", children: context.blocks(text), range: source.range }];
      },
    },
  }),
};
