// A theme of reveal.js is a set of `--r-` properties, which decks also set themselves. These are their values.

interface RevealTheme {
  background: string;
  text: string;
  heading?: string;
  link: string;
  font: string;
  headingFont?: string;
  /** The headings keep their case. In the other themes they are in capitals. */
  keepsCase?: true;
}

const [sourceSans, lato, openSans] = ['"Source Sans Pro"', "Lato", '"Open Sans"'];
const narrow = '"League Gothic", Impact, "Arial Narrow"';

export const revealThemes: Record<string, RevealTheme> = {
  black: { background: "#191919", text: "#fff", link: "#42affa", font: sourceSans },
  white: { background: "#fff", text: "#222", link: "#2a76dd", font: sourceSans },
  "black-contrast": { background: "#000", text: "#fff", link: "#42affa", font: sourceSans },
  "white-contrast": { background: "#fff", text: "#000", link: "#2a76dd", font: sourceSans },
  league: { background: "#2b2b2b", text: "#eee", link: "#13daec", font: lato, headingFont: narrow },
  beige: { background: "#f7f3de", text: "#333", link: "#8b743d", font: lato, headingFont: narrow },
  moon: {
    background: "#002b36",
    text: "#93a1a1",
    heading: "#eee8d5",
    link: "#268bd2",
    font: lato,
    headingFont: narrow,
  },
  solarized: {
    background: "#fdf6e3",
    text: "#657b83",
    heading: "#586e75",
    link: "#268bd2",
    font: lato,
    headingFont: narrow,
  },
  dracula: {
    background: "#282a36",
    text: "#f8f8f2",
    heading: "#bd93f9",
    link: "#ff79c6",
    font: "system-ui",
    headingFont: narrow,
    keepsCase: true,
  },
  night: {
    background: "#111",
    text: "#eee",
    link: "#e7ad52",
    font: openSans,
    headingFont: "Montserrat",
    keepsCase: true,
  },
  serif: {
    background: "#f0f1eb",
    text: "#000",
    heading: "#383d3d",
    link: "#51483d",
    font: 'Palatino, "Book Antiqua", serif',
    keepsCase: true,
  },
  simple: {
    background: "#fff",
    text: "#000",
    link: "#00008b",
    font: lato,
    headingFont: `"News Cycle", ${narrow}`,
    keepsCase: true,
  },
  sky: { background: "#dbeff4", text: "#333", link: "#3b759e", font: openSans, headingFont: "Quicksand" },
  blood: { background: "#222", text: "#eee", link: "#a23", font: "Ubuntu" },
};

export function writeThemeProperties({
  background,
  text,
  heading = text,
  link,
  font,
  headingFont = font,
  keepsCase,
}: RevealTheme) {
  const isBold = font === sourceSans;
  // Without the narrow face, headings of its size would not fit.
  const sizes = isBold || headingFont.includes(narrow) ? [2.5, 1.6, 1.3] : [3.2, 2, 1.5];
  const properties = {
    "background-color": background,
    "main-color": text,
    "heading-color": heading,
    "link-color": link,
    "main-font": `${font}, var(--font)`,
    "heading-font": `${headingFont}, var(--font)`,
    "main-font-size": isBold ? "42px" : "40px",
    "heading-font-weight": isBold ? "600" : "500",
    "heading-text-transform": keepsCase ? "none" : "uppercase",
    ...Object.fromEntries(sizes.map((size, index) => [`heading${index + 1}-size`, `${size}em`])),
  };
  const declarations = Object.entries(properties).map(([name, value]) => `--r-${name}:${value};`);
  return `:root{${declarations.join("")}}`;
}
