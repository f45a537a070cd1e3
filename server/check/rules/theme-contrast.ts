import { loadOwnTheme } from "../../content/theme.ts";
import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Reports each colour of the author's stylesheet that is hard to read on its background. */
export const checkThemeContrast: CheckRule = async (doc, site) => {
  const theme = await loadOwnTheme(doc.deck.settings, doc.deck.file, site.content.files);
  return (theme?.poor ?? []).flatMap(({ name, ground, contrast, least, replacement }) => {
    const line = theme?.properties.get(name)?.line;
    if (!theme || !line) return [];
    const message = `--${name} has a contrast of ${Math.floor(contrast * 10) / 10}:1 on --${ground}, and needs ${least}:1.`;
    const hint = replacement ? `Pages show ${replacement} in its place.` : "Make one of the two lighter or darker.";
    return createDiagnostic("poor-contrast", doc.lineRange(theme.path, line), message, hint);
  });
};
