// Marp CLI and the editor's extension are set up by files beside a deck or above it. All are read as text, never run.
import { folderOf, foldersAbove, isExternal, joinPath } from "../../../deck/paths.ts";
import type { ToolFiles } from "../reader.ts";

export interface MarpSettings {
  /** A theme's name or the path of its file. It wins over the deck's own `theme`. */
  theme?: string;
  /** The theme that a script in `package.json` names. It may be meant for another deck, so the deck's own wins. */
  scriptTheme?: string;
  /** The files and folders that hold themes, as paths from the content root. */
  themeSet: string[];
  /** Is true when any HTML is allowed, and not only the elements that Marp knows. */
  allowsAnyHtml: boolean;
  breaks: boolean;
  /** Is true when a program adds syntax of its own. */
  hasEngine: boolean;
}

const configFiles = [
  ...["", ".json", ".yaml", ".yml"].map((end) => `.marprc${end}`),
  ...["js", "cjs", "mjs", "ts"].map((end) => `marp.config.${end}`),
];

/** Lists the deck's folder and those above it, the nearest first. */
export const foldersAround = (file: string) => [...new Set([folderOf(file), ...foldersAbove(file), ""])];

const removeComments = (text: string) => text.replace(/^[ \t]*(#|\/\/).*|[ \t]#[ \t].*/gm, "");

/** Returns the words of a key's value, which is written much alike in YAML, JSON and JavaScript. */
function findValues(text: string, key: string): string[] {
  const name = key.replaceAll(".", "\\.");
  const pattern = String.raw`(?<![\w.-])${name}["']?[ \t]*:(?:\s*\[([^\]]*)|((?:\s*\n[ \t]*- .*)+)|[ \t]*("[^"\n]*"|'[^'\n]*'|[^,}\n]*))`;
  const value = new RegExp(pattern).exec(text)?.slice(1).join("") ?? "";
  const quoted = Array.from(value.matchAll(/(["'`])(.*?)\1/g), ([, , inner = ""]) => inner);
  return quoted.length > 0 ? quoted : value.split(/,|\n\s*- /).flatMap((word) => word.trim() || []);
}

function findFlag(scripts: string, flag: string): string[] {
  return Array.from(
    scripts.matchAll(new RegExp(String.raw`--${flag}[ =]['\\"]*([^\s'\\"]+)`, "g")),
    ([, value = ""]) => value,
  );
}

function readManifest(text: string | undefined): { config?: string; scripts: string } {
  try {
    const { marp, scripts = {} } = JSON.parse(text ?? "{}");
    const commands = Object.values(scripts).filter((command) => /\bmarp\b/.test(String(command)));
    return { config: JSON.stringify(marp), scripts: commands.join("\n") };
  } catch {
    return { scripts: "" };
  }
}

export function readSettings(file: string, toolFiles: ToolFiles): MarpSettings {
  const settings: MarpSettings = { themeSet: [], allowsAnyHtml: false, breaks: true, hasEngine: false };
  let hasConfig = false;
  for (const folder of foldersAround(file)) {
    const read = (name: string) => toolFiles.read(joinPath(folder, name));
    const toPath = (name: string) => (isExternal(name) ? name : joinPath(folder, name));
    const toTheme = (name?: string) => (name && /\.css$/i.test(name) ? toPath(name) : name);
    const { config: inManifest, scripts } = readManifest(read("package.json"));
    // Marp CLI reads one configuration, so the nearest holds.
    const found: string | undefined = hasConfig ? undefined : (inManifest ?? configFiles.map(read).find(Boolean));
    hasConfig ||= found !== undefined;
    const config = removeComments(found ?? "");
    const editor = removeComments(read(".vscode/settings.json") ?? "");
    const has = (text: string, key: string, value: string) => findValues(text, key)[0] === value;

    settings.theme ??= toTheme(findValues(config, "theme")[0]);
    settings.scriptTheme ??= toTheme(findFlag(scripts, "theme")[0]);
    const themeSet = [
      findValues(config, "themeSet"),
      findValues(editor, "markdown.marp.themes"),
      findFlag(scripts, "theme-set"),
    ];
    settings.themeSet.push(...themeSet.flat().map(toPath));
    settings.hasEngine ||= /\bengine["']?\s*[:,(]/.test(config) || scripts.includes("--engine");
    settings.allowsAnyHtml ||=
      has(config, "html", "true") ||
      has(editor, "markdown.marp.enableHtml", "true") ||
      has(editor, "markdown.marp.html", "all") ||
      /--html(?!=false)\b/.test(scripts);
    if (has(config, "breaks", "false") || has(editor, "markdown.marp.breaks", "off")) settings.breaks = false;
  }
  return settings;
}
