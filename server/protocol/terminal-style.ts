import { type ColorName, createColorPalette, namedColors } from "ansi-sequence-parser";
import type { AnsiStyle } from "./terminal-buffer.ts";

const variables = namedColors.map((name) => [name, `var(--ansi-${name.replace("bright", "").toLowerCase()})`]);
const palette = createColorPalette(Object.fromEntries(variables) as Record<ColorName, string>);

const declarations: Record<string, string> = {
  bold: "font-weight:750",
  dim: "opacity:0.72",
  italic: "font-style:italic",
  underline: "text-decoration:underline",
  strikethrough: "text-decoration:line-through",
  hidden: "opacity:0",
};

/** Returns the CSS declarations that draw text in a terminal's style. They are empty for plain text. */
export function ansiStyleToCss({ foreground, background, decorations }: AnsiStyle): string {
  const [text, fill] = [foreground, background].map((color) => color && palette.value(color));
  const isReversed = decorations.has("reverse");
  const isNamed = (color: AnsiStyle["background"]) =>
    color?.type === "named" || (color?.type === "table" && color.index < 16);
  // The sixteen colours are all light, to be read on the dark panel. So the text on one of them is dark.
  const isOnLight = isReversed || (isNamed(background) && fill !== "var(--ansi-black)");
  const color = isOnLight ? "var(--output-background)" : text;
  const backgroundColor = isReversed ? text || "var(--output-text)" : (isOnLight || !isNamed(background)) && fill;
  return [
    color && `color:${color}`,
    backgroundColor && `background-color:${backgroundColor}`,
    ...Array.from(decorations, (name) => declarations[name]),
  ]
    .filter(Boolean)
    .join(";");
}
