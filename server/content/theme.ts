import { readFileSync } from "node:fs";
import type { DeckSettings } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { linkedPath } from "../deck/paths.ts";
import { darkThemes } from "../deck/themes.ts";
import { readRootProperties, type ThemeValues, valuesOf } from "../theme/properties.ts";
import { decodeAndNormalize } from "../util/decode.ts";
import { packageFile } from "../util/package-files.ts";
import type { TrackedFiles } from "./tracked-files.ts";

type ThemeSettings = Pick<DeckSettings, "theme" | "css">;

/** The product's own stylesheets do not change while it runs. */
const builtInValues = new Map<string, ThemeValues>();

function readBuiltIn(theme = "default"): ThemeValues {
  const sheets = ["styles/talk.css", ...(theme === "default" ? [] : [`themes/${theme}.css`])];
  const read = () => sheets.map((sheet) => readFileSync(packageFile("dist/static", sheet), "utf8")).join("");
  const values = builtInValues.get(theme) ?? valuesOf(readRootProperties(read()));
  builtInValues.set(theme, values);
  return values;
}

/**
 * Reads the author's stylesheet, and works out what must change for it to be legible. Returns undefined if there is none
 * in the content, or if it sets no properties. `document` is the file whose setting names it.
 */
export async function loadOwnTheme({ theme, css }: ThemeSettings, document: string, files: TrackedFiles) {
  const path = css && linkedPath(document, css);
  let properties: ReturnType<typeof readRootProperties>;
  try {
    if (!path || !files.isFile(path)) return undefined;
    properties = readRootProperties(decodeAndNormalize(files.read(path)));
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
  if (properties.size === 0) return undefined;
  const { makeLegible, writeThemeStyle } = await import("../theme/legibility.ts");
  const isDark = darkThemes.some((name) => name === theme);
  const legible = makeLegible({
    base: readBuiltIn(theme),
    opposite: readBuiltIn(isDark ? "default" : "dark"),
    own: valuesOf(properties),
    asksForTone: isDark || theme === "light",
  });
  return { ...legible, path, properties, style: writeThemeStyle(legible) };
}

/** The custom properties that a document's slides have, from its built-in theme and its stylesheet together. */
export interface DeckTheme {
  name: string;
  values: ThemeValues;
  /** The values that differ on the title slide. */
  titleSlide: ThemeValues;
  /** The path of the author's stylesheet, if it sets any. */
  stylesheet?: string;
}

export async function loadDeckTheme(
  settings: ThemeSettings,
  document: string,
  files: TrackedFiles,
): Promise<DeckTheme> {
  const own = await loadOwnTheme(settings, document, files);
  return {
    name: settings.theme ?? "default",
    values: new Map([...readBuiltIn(settings.theme), ...(own ? [...valuesOf(own.properties), ...own.page] : [])]),
    titleSlide: own?.titleSlide ?? new Map(),
    stylesheet: own?.path,
  };
}
