import { create, queryAll } from "../../dom.ts";

function isPale(color: string): boolean {
  const context = create("canvas", { width: 1, height: 1 }).getContext("2d");
  if (!context) return false;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context.getImageData(0, 0, 1, 1).data;
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 128;
}

/** Returns the declarations that some stylesheets make on the root. */
function listRootStyles(selector: string): CSSStyleDeclaration[] {
  // The rules of a stylesheet from another site cannot be read.
  const sheets = queryAll<HTMLLinkElement>(document, selector).filter(
    ({ href }) => !href || href.startsWith(location.origin),
  );
  return sheets
    .flatMap(({ sheet }) => [...(sheet?.cssRules ?? [])])
    .flatMap((rule) => (rule instanceof CSSStyleRule && rule.selectorText === ":root" ? rule.style : []));
}

function useDefaultColors(): void {
  for (const theme of listRootStyles('link[href$="/styles/page.css"]')) {
    const colors = [...theme].filter((name) => !/font|weight|logo/.test(name));
    for (const name of colors) document.documentElement.style.setProperty(name, theme.getPropertyValue(name));
  }
  // Without colours of their own, the series of a chart follow the accent.
  for (const theme of listRootStyles("link[rel=stylesheet], style")) {
    for (const name of [...theme]) if (name.startsWith("--chart-")) theme.removeProperty(name);
  }
  document.body.style.color = "var(--text)";
}

/** Takes the theme's background away. A dark theme keeps its fonts, and gets the default theme's colours. */
export function makePaperWhite(): void {
  if (isPale(getComputedStyle(document.body).color)) useDefaultColors();
  document.documentElement.style.setProperty("--background", "#fff");
  for (const element of [document.documentElement, document.body]) element.style.background = "none";
}
