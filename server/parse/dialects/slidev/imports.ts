import { folderOf, joinPath } from "../../../deck/paths.ts";
import type { SettingValues } from "../../header/front-matter.ts";
import { MAX_INCLUDED_DOCUMENTS } from "../../limits.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { SourceText } from "../../text/source.ts";
import { detectDialect } from "../detect.ts";
import type { DialectInput } from "../reader.ts";
import { isInRanges } from "./ranges.ts";
import { type SlideSource, splitSlides } from "./split.ts";

export interface DeckSlide extends SlideSource {
  file: string;
  isHidden: boolean;
}

/** Says why a file may not be imported. Another tool's notes would be taken for text here, and shown. */
function findRefusal(file: string, text: Excerpt, values: SettingValues, input: DialectInput): string | undefined {
  if (values.draft && !input.context.settings.draft) return "is a draft, which only a draft may import";
  const dialect = values.format ?? detectDialect({ ...input, file, text, values });
  return dialect === "marp" || dialect === "reveal" ? "is a deck of another tool" : undefined;
}

/** Lists the slides of a deck, with those of other files in the place of each slide that has `src`. */
export function listSlides(input: DialectInput): DeckSlide[] {
  let imports = 0;

  function importSlides(slide: SlideSource, chain: string[], { src, ...overrides }: SettingValues): DeckSlide[] {
    const [name = "", ranges] = String(src).split("#");
    const importer = chain.at(-1) ?? "";
    const file = joinPath(folderOf(name.startsWith("/") ? input.file : importer), name);
    const refuse = (reason: string) => {
      input.warn(slide.whole.trim().range, `The slides of ${name} are left out, because it ${reason}.`, importer);
      return [];
    };
    if (!/\.md$/i.test(file)) return refuse("is no .md file");
    if (chain.includes(file)) return refuse("imports itself");
    if (++imports > MAX_INCLUDED_DOCUMENTS) return refuse(`comes after ${MAX_INCLUDED_DOCUMENTS} other imports`);
    const source = input.toolFiles.read(file);
    if (source === undefined) return refuse("is missing or cannot be read");
    const text = Excerpt.of(new SourceText(source));
    const slides = splitSlides(text);
    const refusal = findRefusal(file, text, slides[0]?.values ?? {}, input);
    if (refusal) return refuse(refusal);
    const chosen = slides.filter((_, index) => !ranges || ranges === "all" || isInRanges(ranges, index + 1));
    return expand(chosen, [...chain, file], overrides);
  }

  function expand(slides: SlideSource[], chain: string[], overrides: SettingValues): DeckSlide[] {
    return slides.flatMap((slide) => {
      const values = { ...slide.values, ...overrides };
      const isHidden = Boolean(slide.values.hide || slide.values.disabled);
      const own = { ...slide, values, isHidden, file: chain.at(-1) ?? "" };
      if (!values.src || isHidden) return own;
      // The text under `src` is never shown, and its comments are as private as any.
      return [{ ...own, isHidden: true }, ...importSlides(slide, chain, values)];
    });
  }

  const start = { offset: 0, line: 1, column: 1 };
  const whole = input.context.textAt({ start, end: input.text.range.end });
  // Slidev takes no front matter after a blank line, but the author meant it as such.
  return expand(splitSlides(whole.slice(/^\s*(?=---\n\S)/.exec(whole.text)?.[0].length ?? 0)), [input.file], {});
}
