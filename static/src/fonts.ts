/** Calls the listener whenever a font has loaded, which changes the size of text. */
export function onFontLoaded(listener: () => void, page = document): void {
  if ("FontFaceSetLoadEvent" in window) {
    page.fonts.addEventListener("loadingdone", listener);
    return;
  }
  // Safari before 26.2 never fires that event, so each font is watched by itself.
  const watched = new WeakSet<FontFace>();
  const watchFonts = () => {
    for (const font of page.fonts) {
      if (font.status !== "loaded" && !watched.has(font)) font.loaded.then(listener, () => {});
      watched.add(font);
    }
  };
  watchFonts();
  // A stylesheet that loads later may bring fonts of its own.
  page.addEventListener("load", watchFonts, true);
}

/** Loads each of the page's fonts that has a character of the text. */
export function loadFontsFor(text: string): void {
  const characters = [...new Set(text)].join("");
  const describe = ({ style, weight, family }: FontFace) =>
    `${style.split(" ")[0]} ${weight.split(" ")[0]} 1em "${family.replaceAll('"', "")}"`;
  for (const font of new Set(Array.from(document.fonts, describe)))
    document.fonts.load(font, characters).catch(() => {});
}
