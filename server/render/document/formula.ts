import temml from "temml";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Formula } from "../../deck/nodes.ts";
import { messageOf } from "../../util/errors.ts";

/** Renders TeX as MathML. Throws a `DocumentError` when the formula is invalid. */
export function formulaHtml({ value, display }: Formula): string {
  try {
    return temml.renderToString(value, { displayMode: display, throwOnError: true, annotate: true });
  } catch (error) {
    const [cause = ""] = messageOf(error)
      .trim()
      .split(/ at (?:position \d+|end of input)|\n/);
    throw new DocumentError(
      "bad-formula",
      `The formula cannot be read: ${cause}.`,
      "For a plain dollar sign, write \\$.",
    );
  }
}
