import type { SettingValues } from "../../header/front-matter.ts";

interface Theme {
  name: string;
  isKnown: boolean;
  fonts: SettingValues;
  css: string;
}

const seriph = `
:root { --slidev-theme-primary: #5d8392 }
.slidev-layout h1 { color: var(--slidev-theme-primary) }
.slidev-layout:is(.cover, .intro) h1 { color: inherit }
:where(.slidev-layout.cover) { text-align: center }`;

/** Any theme but these two is a package of Vue components, and falls back to the default. */
export function findTheme(values: SettingValues): Theme {
  const name = String(values.theme ?? "default").replace(/^@slidev\/theme-/, "");
  if (name === "seriph")
    return { name, isKnown: true, fonts: { sans: "PT Serif", serif: "PT Serif", mono: "PT Mono" }, css: seriph };
  const fonts = { sans: "Avenir Next,Nunito Sans", mono: "Fira Code", local: "Avenir Next" };
  return { name, isKnown: name === "default" || name === "none", fonts, css: "" };
}

export function findSize({ canvasWidth, aspectRatio }: SettingValues): { width: number; height: number } {
  const width = Number(canvasWidth) >= 100 && Number(canvasWidth) <= 10_000 ? Number(canvasWidth) : 980;
  const [across = 0, down = 1] = String(aspectRatio)
    .split(/[:/x|]/)
    .map(Number);
  return { width, height: Math.ceil(width / (across / down > 0.1 && across / down < 10 ? across / down : 16 / 9)) };
}

const fallbacks = {
  sans: "ui-sans-serif,system-ui,sans-serif",
  serif: "ui-serif,Georgia,serif",
  mono: '"JetBrains Mono Variable",ui-monospace,monospace',
};

/** Returns each kind's list of fonts for CSS, and the stylesheets from which Slidev would load them. */
export function findFonts(values: SettingValues): { families: typeof fallbacks; urls: string[] } {
  const theme = findTheme(values);
  const fonts: SettingValues = { ...theme.fonts, ...Object(values.fonts) };
  const list = (value: unknown) =>
    String(value ?? "")
      .split(",")
      .map((name) => name.replace(/[^\p{L}\p{N} _-]/gu, "").trim())
      .filter(Boolean);
  const family = (kind: keyof typeof fallbacks, fallback = fallbacks[kind]) =>
    [...list(fonts[kind]).map((name) => `"${name}"`), fallback].join(",");
  const names = new Set(fonts.provider === "none" ? [] : list([fonts.sans, fonts.serif, fonts.mono]));
  const urls = [...names]
    .filter((name) => !list(fonts.local).includes(name))
    .map((name) => `https://fonts.googleapis.com/css?family=${encodeURIComponent(name)}:200,400,600,700&display=swap`);
  const sans = family("sans", fonts.sans === "PT Serif" ? fallbacks.serif : fallbacks.sans);
  return { families: { sans, serif: family("serif"), mono: family("mono") }, urls };
}
