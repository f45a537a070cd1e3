import { createGenerator, type Rule, type UnoGenerator } from "@unocss/core";
import { presetWind3, type Theme } from "@unocss/preset-wind3";
import { type AtRule, atRule, type Root, rule } from "postcss";
import { parseCss } from "../parse-css.ts";
import { splitClasses } from "./attributes.ts";
import { formatStartTag } from "./elements.ts";
import type { IconSets } from "./icons.ts";

export type Utilities = UnoGenerator<Theme>;

/** Slidev adds these names to UnoCSS. */
const shortcuts = {
  "bg-main": "bg-$background",
  "text-main": "color-$text",
  "border-main": "border-gray/20",
  "bg-active": "bg-gray/10",
  ...Object.fromEntries(["text", "bg", "border"].map((name) => [`${name}-primary`, `${name}-$slidev-theme-primary`])),
  ...Object.fromEntries(
    Object.entries({
      tl: "top-0 left-0",
      tr: "top-0 right-0",
      bl: "bottom-0 left-0",
      br: "bottom-0 right-0",
      b: "bottom-0 inset-x-0",
    }).map(([corner, sides]) => [`abs-${corner}`, `absolute ${sides}`]),
  ),
};

/** An icon of one colour is a mask, so that it takes the colour of the text. */
function createIconRule(icons: IconSets): Rule<Theme> {
  const toDeclarations = ([, name = ""]: RegExpMatchArray) => {
    const icon = icons.find(name);
    if (!icon) return undefined;
    const svg = `${formatStartTag("svg", { xmlns: "http://www.w3.org/2000/svg", ...icon.attributes })}${icon.body}</svg>`;
    const image = `url("data:image/svg+xml,${encodeURIComponent(svg)}") 0 0/100% 100% no-repeat`;
    const paint = icon.body.includes("currentColor")
      ? { "-webkit-mask": image, mask: image, "background-color": "currentColor" }
      : { background: image };
    return {
      display: "inline-block",
      "vertical-align": "middle",
      width: icon.attributes.width,
      height: "1.2em",
      ...paint,
    };
  };
  return [/^i-([\w:-]+)$/, toDeclarations, { layer: "icons" }];
}

export function createUtilities(icons: IconSets, fontFamily: Record<string, string>): Promise<Utilities> {
  return createGenerator<Theme>({
    presets: [presetWind3({ dark: { dark: "html.dark", light: "html.light" }, preflight: "on-demand" })],
    rules: [createIconRule(icons)],
    layers: { icons: -30 },
    shortcuts,
    theme: { fontFamily },
    warn: false,
  });
}

/** Replaces each `@apply` by the declarations of its utilities. Variants become nested rules. */
export async function expandApply(root: Root, utilities: Utilities): Promise<void> {
  const uses: AtRule[] = [];
  root.walkAtRules("apply", (node) => void uses.push(node));
  for (const node of uses) {
    const names = splitClasses(node.params.replace(/^["']|["']$/g, ""));
    const found = await Promise.all(names.map((name) => utilities.parseToken(name, "-")));
    const parts = found.flatMap((each) => each ?? []).sort(([a], [b]) => a - b);
    for (const [, selector, body, condition] of parts) {
      if (!selector?.includes(".\\-")) continue;
      const { nodes } = parseCss(body);
      const own =
        selector === ".\\-"
          ? nodes
          : [rule({ selector: selector.replaceAll(".\\-", "&").replaceAll(" $$ ", " "), nodes })];
      const [, name, params] = /^@(\w+) ?(.*)/.exec(condition ?? "") ?? [];
      node.before(name ? atRule({ name, params, nodes: own }) : own);
    }
    node.remove();
  }
}
