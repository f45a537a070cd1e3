import { findKeyLines, findLaterSettingFault } from "../../parse/header/settings.ts";
import { Excerpt } from "../../parse/text/excerpt.ts";
import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Reports a value that a setting cannot take, where the page passes over it because it may be the author's own data. */
export const checkIgnoredSettings: CheckRule = (doc) => {
  const { file, metadata } = doc.deck;
  return Object.entries(metadata).flatMap(([key, value]) => {
    const line = findKeyLines(Excerpt.of(doc.sourceOf(file)), key);
    const fault = findLaterSettingFault(key, value, line);
    const hint = "It is ignored. If the key is your own, give it another name.";
    return fault ? createDiagnostic("ignored-setting", doc.lineRange(file, line.range.start.line), fault, hint) : [];
  });
};
