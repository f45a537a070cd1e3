import { findAll, replaceNode } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { removePrefix } from "../markdown/prefix.ts";

const alertMarker = /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i;

/** Turns a quotation that starts with `[!NOTE]`, `[!WARNING]` and so on into an alert box, as GitHub does. */
export const alerts: SyntaxExtension = {
  name: "alerts",
  trigger: /> ?\[!/,
  setup: (context) => ({
    transform(deck) {
      for (const quote of findAll(deck, "quote")) {
        const [first, ...rest] = quote.children;
        const kind = first?.type === "paragraph" && removePrefix(first, alertMarker, context)?.[1]?.toLowerCase();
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
