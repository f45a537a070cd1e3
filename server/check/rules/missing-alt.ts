import { createDiagnostic } from "../diagnostics.ts";
import { listRawElements } from "../raw-html.ts";
import type { CheckRule } from "./rule.ts";

const message = "The picture has no alternative text.";

/**
 * Reports pictures without alternative text. An explicitly empty text marks a picture as decorative, and is accepted.
 */
export const checkMissingAlt: CheckRule = (doc) => [
  ...doc.nodesOfType("image").flatMap((located) => {
    const { alt, attributes } = located.node;
    if (alt?.trim() || attributes?.alt !== undefined || located.inNote) return [];
    const source = doc.textAt(located);
    if (source.startsWith("!"))
      return createDiagnostic("missing-alt", located, message, "Write it between the brackets.");
    return /\s""\s*(-?\}\})?$/.test(source)
      ? []
      : createDiagnostic("missing-alt", located, message, "Put it last, in double quotes.");
  }),
  ...listRawElements(doc)
    .filter(({ tag, attributes }) => tag === "img" && !attributes.has("alt"))
    .map(({ location }) => createDiagnostic("missing-alt", location, message, "Give the tag an alt attribute.")),
];
