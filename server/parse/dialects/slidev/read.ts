import type { DialectReader, DialectSlide } from "../reader.ts";
import { ClickCounter } from "./clicks.ts";
import { IconSets } from "./icons.ts";
import { listSlides } from "./imports.ts";
import type { ScopedStyle } from "./look.ts";
import { splitParts } from "./parts.ts";
import type { DeckScope, SlideScope } from "./scope.ts";
import { readSlide } from "./slide.ts";
import { findThemePackage } from "./theme-package.ts";
import { findSize } from "./themes.ts";

const read: DialectReader = async (input) => {
  const sources = listSlides(input);
  const shown = sources.filter(({ isHidden }) => !isHidden);
  const own = { ...shown[0]?.values, ...input.values };
  const theme = findThemePackage(own, input);
  const values = { ...theme?.defaults, ...own };
  const deck: DeckScope = { input, values, themeFolder: theme?.folder, slides: shown, icons: new IconSets(input) };
  const [classes, warned] = [new Set<string>(), new Set<string>()];
  const slides: DialectSlide[] = [];
  const styles: ScopedStyle[] = [];
  let number = 0;
  for (const source of input.headerOnly ? shown.slice(0, 1) : sources) {
    const { file, isHidden } = source;
    const parts = splitParts(source.content);
    const scope: SlideScope = {
      deck,
      file,
      number: isHidden ? 0 : ++number,
      values: { ...Object(values.defaults), ...source.values },
      clicks: new ClickCounter(),
      // Even a class of a hidden slide could give away what is on it.
      classes: isHidden ? new Set() : classes,
      warn(range, message) {
        if (isHidden || warned.has(message)) return;
        warned.add(message);
        input.warn(range, message, file);
      },
    };
    slides.push(await readSlide(source, parts, scope));
    if (!isHidden) styles.push(...parts.styles.map((css) => ({ css, file, number })));
  }
  if (input.headerOnly) return { slides, look: { ...findSize(values), css: "" } };
  // UnoCSS is the heaviest part, and a listing of titles does without it.
  return { slides, look: await (await import("./look.ts")).createLook(deck, classes, styles) };
};

export default read;
