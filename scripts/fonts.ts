/** Splits the Latin file of each default font in two: the characters that nearly every talk has, and the others. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { parseUnicodeRanges } from "../server/util/unicode-ranges.ts";

/** Subsetting takes seconds, so its results are kept from one build to the next. */
const CACHE_FOLDER = "node_modules/.cache/present-fonts";
/** This is ASCII, typographic punctuation, the signs in our own controls, and characters that have no shape. */
const ENGLISH =
  "U+0-A0,U+AD,U+B7,U+2009-200F,U+2013-2014,U+2018-2019,U+201C-201D,U+2022,U+2026,U+2060,U+2191,U+2193,U+2212,U+FEFF";
/** Letters are kerned only within one file, so a font for text has the small accented ones too. */
const ACCENTED = "U+E0-E5,U+E7-EF,U+F1-F6,U+F9-FD";
/** No style of ours shows fractions, or ligatures in code, and those are more than half of the font for code. */
const FRACTIONS = ["frac", "numr", "dnom"];
const textFont = { common: `${ENGLISH},${ACCENTED}`, droppedFeatures: FRACTIONS };
const codeFont = { common: ENGLISH, droppedFeatures: [...FRACTIONS, "calt"] };

const latinFace = /@font-face \{[^}]*url\((\S+-latin-wght-\w+\.woff2)\)[^}]*unicode-range: ([^;]+);\s*\}/;

function listCodePoints(ranges: string): number[] {
  return parseUnicodeRanges(ranges).flatMap(({ from, to }) =>
    Array.from({ length: to - from + 1 }, (_, at) => from + at),
  );
}

/** Writes ascending code points as the value of `unicode-range`. */
function formatRanges(codePoints: number[]): string {
  const all = new Set(codePoints);
  const ends = codePoints.filter((point) => !all.has(point + 1));
  const starts = codePoints.filter((point) => !all.has(point - 1));
  return starts.map((start, index) => `U+${start.toString(16)}-${ends[index]?.toString(16)}`).join();
}

async function loadSubset(file: string, codePoints: number[], droppedFeatures: string[]): Promise<Uint8Array> {
  const font = readFileSync(file);
  const inputs = [font, `${codePoints} ${droppedFeatures}`, readFileSync("scripts/subset-font.ts")];
  const cached = join(CACHE_FOLDER, inputs.reduce((hash, each) => hash.update(each), createHash("sha1")).digest("hex"));
  if (existsSync(cached)) return readFileSync(cached);
  const subset = await (await import("./subset-font.ts")).subsetFont(font, codePoints, droppedFeatures);
  mkdirSync(CACHE_FOLDER, { recursive: true });
  writeFileSync(cached, subset);
  return subset;
}

export const splitFonts: Plugin = {
  name: "split-fonts",
  setup({ onLoad, onResolve }) {
    const subsets = new Map<string, Uint8Array>();
    onLoad({ filter: /@fontsource-variable.(inter|jetbrains-mono).*\.css$/ }, async ({ path }) => {
      const css = readFileSync(path, "utf8");
      const [face, url = "", ranges = ""] = latinFace.exec(css) ?? [];
      if (!face) throw new Error(`${path} has no face for Latin letters.`);
      const { common, droppedFeatures } = url.includes("mono") ? codeFont : textFont;
      const isCommon = new Set(listCodePoints(common));
      const faces = ["common", "rare"].map(async (part) => {
        const codePoints = listCodePoints(ranges).filter((point) => isCommon.has(point) === (part === "common"));
        const name = url.replace(/.*\/(.*)-wght/, `$1-${part}-wght`);
        subsets.set(name, await loadSubset(join(dirname(path), url), codePoints, droppedFeatures));
        return face.replace(url, name).replace(ranges, formatRanges(codePoints));
      });
      return { loader: "css", contents: css.replace(face, (await Promise.all(faces)).join("\n")) };
    });
    onResolve({ filter: /\.woff2$/ }, ({ path }) => (subsets.has(path) ? { path, namespace: "subset" } : undefined));
    onLoad({ filter: /./, namespace: "subset" }, ({ path }) => ({ loader: "file", contents: subsets.get(path) }));
  },
};
