import { folderOf, foldersAbove, joinPath } from "../../../deck/paths.ts";
import { isTable, type SettingValues } from "../../header/front-matter.ts";
import type { DialectSource } from "../reader.ts";
import { findTheme } from "./themes.ts";

export interface ThemePackage {
  folder: string;
  /** The settings that hold unless the deck has its own. */
  defaults: SettingValues;
}

function readDefaults(manifest: string): SettingValues {
  try {
    const { colorSchema, defaults } = JSON.parse(manifest).slidev;
    return { ...(isTable(defaults) && defaults), ...(colorSchema === "dark" && { colorSchema }) };
  } catch {
    return {};
  }
}

/** Finds a theme in a folder of the project, or an installed one. Its styles and settings need no Vue. */
export function findThemePackage(values: SettingValues, { file, toolFiles }: DialectSource): ThemePackage | undefined {
  const { name, isKnown } = findTheme(values);
  if (isKnown) return undefined;
  const names = [`@slidev/theme-${name}`, `slidev-theme-${name}`, name];
  const folders = name.startsWith(".")
    ? [joinPath(folderOf(file), name)]
    : [...foldersAbove(file), ""].flatMap((above) => names.map((each) => joinPath(above, `node_modules/${each}`)));
  for (const folder of folders) {
    const manifest = toolFiles.read(joinPath(folder, "package.json"));
    if (manifest !== undefined) return { folder, defaults: readDefaults(manifest) };
  }
  return name.startsWith(".") ? { folder: folders[0] ?? "", defaults: {} } : undefined;
}
