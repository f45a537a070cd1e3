import type { Root } from "postcss";
import { DeckStyleSheet, type StyleSheetOptions } from "../styles.ts";
import { adaptCss } from "./css.ts";

/** Holds CSS that is ready for the page. */
export interface ConfinedCss {
  css: string;
  fontUrls: string[];
  /** The first stylesheet, which is the theme, gives its slides this size. */
  size: { width?: string; height?: string };
}

export interface Styles {
  css: string;
  /** Limits the rules to the slide that matches this. */
  slide?: string;
  onDropped?(url: string): void;
}

function readSize(theme: Root): ConfinedCss["size"] {
  const size: ConfinedCss["size"] = {};
  theme.walkRules(/^(section|:root)$/, (rule) => {
    if (rule.parent !== theme) return;
    for (const node of rule.nodes)
      if (node.type === "decl" && (node.prop === "width" || node.prop === "height")) size[node.prop] = node.value;
  });
  return size;
}

/** Rewrites the stylesheets of a Marp deck, so that they apply to our markup and only within its slides. */
export function confineStyles(
  styles: readonly Styles[],
  { file, toolFiles, findImport }: Pick<StyleSheetOptions, "file" | "toolFiles" | "findImport">,
): ConfinedCss {
  let size: ConfinedCss["size"] | undefined;
  const sheet = new DeckStyleSheet({
    file,
    toolFiles,
    findImport,
    outside: /^$/,
    slide: /^(section|:root)$/,
    adapt(root, { slide }) {
      size ??= readSize(root);
      adaptCss(root, slide !== undefined);
    },
  });
  // Marp puts all CSS in the deck's own page, so a theme's URLs start from the deck too.
  for (const { css, slide, onDropped } of styles) sheet.add(css, { from: file, slide, onDropped });
  return { css: String(sheet), fontUrls: sheet.fontUrls, size: size ?? {} };
}
