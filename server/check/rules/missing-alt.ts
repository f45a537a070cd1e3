import { finding } from "../finding.ts";
import { rawElements } from "../raw-html.ts";
import type { Rule } from "./rule.ts";

const message = "The picture has no alternative text.";

/** An empty text that the author wrote on purpose says that the picture is an ornament. */
export const missingAlt: Rule = (page) => [
  ...page.all("image").flatMap((part) => {
    const { alt, attributes } = part.node;
    if (alt?.trim() || attributes?.alt !== undefined || part.inNote) return [];
    const written = page.textAt(part);
    if (written.startsWith("!")) return finding("missing-alt", part, message, "Write it between the brackets.");
    return /\s""\s*(-?\}\})?$/.test(written)
      ? []
      : finding("missing-alt", part, message, "Put it last, in double quotes.");
  }),
  ...rawElements(page)
    .filter(({ tag, attributes }) => tag === "img" && !attributes.has("alt"))
    .map(({ place }) => finding("missing-alt", place, message, "Give the tag an alt attribute.")),
];
