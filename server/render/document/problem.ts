import type { Diagnostic } from "../../deck/diagnostics.ts";
import { element, escapeHtml } from "../html/elements.ts";

/** Made of spans, because a mistake may stand within a paragraph. */
export function problemHtml({ code, file, range, message, hint }: Diagnostic): string {
  const place = element("span", { class: "place" }, escapeHtml(`${file}:${range.start.line}`));
  const fix = hint ? ` ${element("span", { class: "hint" }, escapeHtml(hint))}` : "";
  const attributes = {
    class: "diagnostic",
    role: "note",
    dir: "ltr",
    "data-line": range.start.line,
    "data-code": code,
  };
  return element("span", attributes, `${place} ${escapeHtml(message)}${fix}`);
}
