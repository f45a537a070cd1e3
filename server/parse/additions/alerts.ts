import { findAll, replaceNode } from "../../deck/walk.ts";
import type { Addition } from "../markdown/addition.ts";
import { dropPrefix } from "../markdown/prefix.ts";

const opening = /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i;

export const alerts: Addition = {
  name: "alerts",
  trigger: /> ?\[!/,
  setup: (context) => ({
    rewrite(deck) {
      for (const quote of findAll(deck, "quote")) {
        const [first, ...rest] = quote.children;
        const kind = first?.type === "paragraph" && dropPrefix(first, opening, context)?.[1]?.toLowerCase();
        if (!kind) continue;
        replaceNode(quote, {
          type: "group",
          role: "alert",
          label: kind.charAt(0).toUpperCase() + kind.slice(1),
          attributes: { class: kind },
          children: first.children.length > 0 ? [first, ...rest] : rest,
          range: quote.range,
        });
      }
    },
  }),
};
