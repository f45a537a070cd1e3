import { readFileSync } from "node:fs";
import { Blob, Face, Font, Variation } from "harfbuzzjs";
import { LRUCache } from "lru-cache";
import decompressWoff2 from "woff2-encoder/decompress";
import type { TrackedFiles } from "../content/tracked-files.ts";
import { linkedPath } from "../deck/paths.ts";
import { packageFile } from "../util/package-files.ts";
import { parseUnicodeRanges } from "../util/unicode-ranges.ts";
import { findUrl, splitAtCommas } from "./css-values.ts";
import { findSystemFont, listFallbackFamilies } from "./system-fonts.ts";

export interface FontStyle {
  /** A list of families, as in CSS. */
  families: string;
  weight: number;
  isItalic?: boolean;
}

interface FontFile {
  /** This changes when the file does. */
  key: string;
  read(): Buffer;
}

/** An `@font-face` rule. */
interface FaceRule extends FontFile {
  family: string;
  isItalic: boolean;
  weights: number[];
  covers(codePoint: number): boolean;
}

const DEFAULT_FAMILY = "inter variable";
const genericFamilies: Record<string, string> = {
  serif: "newsreader variable",
  "sans-serif": DEFAULT_FAMILY,
  "system-ui": DEFAULT_FAMILY,
  monospace: "jetbrains mono variable",
};

/** Opening a font takes longer than drawing with it, so the thread keeps the latest. */
const openFaces = new LRUCache<string, Promise<Face | undefined>>({ max: 24 });
let builtInRules: FaceRule[] | undefined;

const onDisk = (file: string): FontFile => ({ key: file, read: () => readFileSync(file) });

function openFace({ key, read }: FontFile): Promise<Face | undefined> {
  const open = async () => {
    const bytes = read();
    return new Face(new Blob(bytes.toString("latin1", 0, 4) === "wOF2" ? await decompressWoff2(bytes) : bytes));
  };
  const face = openFaces.get(key) ?? open().catch(() => undefined);
  openFaces.set(key, face);
  return face;
}

function listFamilies(value: string): string[] {
  return splitAtCommas(value.toLowerCase()).map((words) => words.map((word) => word.value).join(" "));
}

function readFaceRules(css: string, locate: (url: string) => FontFile | undefined): FaceRule[] {
  return Array.from(css.matchAll(/@font-face\s*\{([^{}]*)\}/g)).flatMap(([, body = ""]) => {
    const valueFor = (name: string) => new RegExp(`${name}\\s*:([^;]*)`).exec(body)?.[1]?.trim() ?? "";
    const urls = splitAtCommas(valueFor("src")).flatMap((nodes) => findUrl(nodes) ?? []);
    const file = locate(urls.find((url) => /\.(woff2|ttf|otf)\b/i.test(url)) ?? "");
    const ranges = parseUnicodeRanges(valueFor("unicode-range"));
    if (!file) return [];
    return {
      ...file,
      family: listFamilies(valueFor("font-family"))[0] ?? "",
      isItalic: valueFor("font-style") === "italic",
      weights: (valueFor("font-weight").replace("bold", "700").match(/\d+/g) ?? ["400"]).map(Number),
      covers: (code: number) => ranges.length === 0 || ranges.some(({ from, to }) => code >= from && code <= to),
    };
  });
}

function readBuiltInRules(): FaceRule[] {
  const read = (sheet: string) => readFileSync(packageFile("dist/static", sheet), "utf8");
  const css = read("styles/talk.css") + read("themes/editorial.css");
  return readFaceRules(css, (url) => onDisk(packageFile("dist/static/styles", url)));
}

/** Chooses a font for each character as a browser would: from the stylesheets, and then from the machine. */
export class FontChooser {
  private readonly rules: FaceRule[];
  private readonly fonts = new Map<string, Font>();

  /** `stylesheet` is the path of the author's own. */
  constructor(stylesheet: string | undefined, files: TrackedFiles) {
    const locate = (url: string): FontFile | undefined => {
      const path = linkedPath(stylesheet ?? "", url);
      if (!path || !files.isFile(path)) return undefined;
      return { key: path + files.track(files.root.absolute(path)), read: () => files.read(path) };
    };
    builtInRules ??= readBuiltInRules();
    this.rules = [...(stylesheet ? readFaceRules(files.read(stylesheet).toString(), locate) : []), ...builtInRules];
  }

  async choose(character: string, style: FontStyle): Promise<Font | undefined> {
    const codePoint = character.codePointAt(0) ?? 0;
    for (const file of this.listCandidates(character, style)) {
      const face = await openFace(file);
      if (!face) continue;
      const key = `${style.weight} ${file.key}`;
      const font = this.fonts.get(key) ?? new Font(face);
      if (!this.fonts.has(key)) font.setVariations([new Variation("wght", style.weight)]);
      this.fonts.set(key, font);
      if (font.nominalGlyph(codePoint)) return font;
    }
    return undefined;
  }

  private *listCandidates(character: string, style: FontStyle): Generator<FontFile> {
    const families = listFamilies(style.families).map((family) => genericFamilies[family] ?? family);
    for (const family of [...families, DEFAULT_FAMILY]) yield* this.listFiles(family, character, style);
    for (const family of listFallbackFamilies(character)) yield* this.listFiles(family, character, style);
  }

  private listFiles(family: string, character: string, { weight, isItalic = false }: FontStyle): FontFile[] {
    const rules = this.rules.filter((rule) => rule.family === family);
    const installed = rules.length === 0 && findSystemFont(family, weight);
    if (installed) return [onDisk(installed)];
    const distance = ({ weights, ...rule }: FaceRule) =>
      Math.max(0, Math.min(...weights) - weight, weight - Math.max(...weights)) +
      (rule.isItalic === isItalic ? 0 : 1000);
    return rules.filter((rule) => rule.covers(character.codePointAt(0) ?? 0)).sort((a, b) => distance(a) - distance(b));
  }
}
