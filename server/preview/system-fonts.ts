// This file finds the machine's fonts by the names of their files, which is far quicker than opening each one.
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";

const cjk = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\uff00-\uffef]/u;
const cjkFamilies = [
  ...["Noto Sans CJK", "Source Han Sans", "Hiragino Sans GB", "ヒラギノ角ゴシック", "Apple SD Gothic Neo", "STHeiti"],
  ...["msyh", "YuGoth", "malgun", "wqy-microhei", "wqy-zenhei", "Droid Sans Fallback", "Arial Unicode"],
];
const otherFamilies = [
  ...["Geeza Pro", "Arial HB", "Segoe UI", "DejaVu Sans", "Arial", "Thonburi", "Nirmala", "Arial Unicode"],
  "Noto Sans Symbols",
];
/** Noto has a family for each of these. */
const scripts =
  "Arabic Hebrew Devanagari Bengali Tamil Telugu Kannada Malayalam Gujarati Gurmukhi Sinhala Thai Lao Khmer Myanmar Georgian Armenian Ethiopic";

/** What may follow the family in a file's name, with the best first. */
const regularEndings = ["", "regular", "r", "w3", "wght", "variablefontwght", "vf", "full", "light"];
const boldEndings = ["bold", "bd", "b", "w6", "wght", "variablefontwght", "vf", "medium"];

const normalize = (name: string) =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_[\]-]/g, "");

let fontFiles: { name: string; file: string }[] | undefined;

function listFontFiles({ XDG_DATA_HOME = join(homedir(), ".local/share"), WINDIR } = process.env) {
  const folders = [
    ...[join(XDG_DATA_HOME, "fonts"), join(homedir(), ".fonts"), "/usr/local/share/fonts", "/usr/share/fonts"],
    ...[join(homedir(), "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"],
    ...(WINDIR ? [join(WINDIR, "Fonts")] : []),
  ];
  return folders.flatMap((folder) => {
    try {
      const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
        /\.[ot]t[fc]$/i.test(path),
      );
      return paths.sort().map((path) => ({ name: normalize(basename(path).slice(0, -4)), file: join(folder, path) }));
    } catch {
      return [];
    }
  });
}

/** Returns the installed file of a family that is nearest to the weight. */
export function findSystemFont(family: string, weight: number): string | undefined {
  fontFiles ??= listFontFiles();
  const stem = normalize(family);
  const files = fontFiles.filter(({ name }) => stem && name.startsWith(stem));
  const endings = weight > 500 ? [...boldEndings, ...regularEndings] : [...regularEndings, ...boldEndings];
  return endings.flatMap((ending) => files.filter(({ name }) => name === stem + ending))[0]?.file;
}

/** Lists the families that macOS, Windows or Linux may have for a character that the theme's fonts lack. */
export function listFallbackFamilies(character: string): string[] {
  if (cjk.test(character)) return cjkFamilies;
  const script = scripts.split(" ").find((name) => new RegExp(`\\p{scx=${name}}`, "u").test(character));
  return script ? [`Noto Sans ${script}`, ...otherFamilies] : otherFamilies;
}
