import type { Diagnostic } from "../../deck/diagnostics.ts";
import { element, escapeHtml } from "../html/elements.ts";

/** Renders a diagnostic for a page. It uses only spans, because it may appear inside a paragraph. */
export function diagnosticHtml({ code, file, range, message, hint }: Diagnostic): string {
  const location = element("span", { class: "place" }, escapeHtml(`${file}:${range.start.line}`));
  const hintHtml = hint ? ` ${element("span", { class: "hint" }, escapeHtml(hint))}` : "";
  const attributes = {
    class: "diagnostic",
    role: "note",
    dir: "ltr",
    "data-line": range.start.line,
    "data-code": code,
  };
  return element("span", attributes, `${location} ${escapeHtml(message)}${hintHtml}`);
}
