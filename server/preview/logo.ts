import { isInverted, type SlideLook } from "./background.ts";
import { findUrl, resolveProperty, splitAtCommas } from "./css-values.ts";
import { loadPicture, pictureSvg, type SlideBox } from "./pictures.ts";

/** Draws the theme's logo, and places it so that it ends at `right`. The drawing's origin is the corner of its box. */
export function drawLogo(
  { theme, classes, files }: SlideLook,
  right: number,
): (SlideBox & { svg: string }) | undefined {
  const name = isInverted(classes) && theme.values.has("inverted-logo") ? "inverted-logo" : "logo";
  const url = findUrl(splitAtCommas(resolveProperty(name, theme.values))[0]);
  const logo = url && loadPicture(url, theme.stylesheet ?? "", files, 280);
  if (!logo) return undefined;
  const scale = Math.min(140 / logo.width, 36 / logo.height);
  const box = { x: 0, y: 0, width: logo.width * scale, height: logo.height * scale };
  // A variant of a company's theme shows the logo all in white or all in black.
  const filter = theme.values.get("logo-filter");
  const matrix = `${`0 0 0 0 ${filter?.includes("invert") ? 1 : 0} `.repeat(3)}0 0 0 1 0`;
  const svg = filter?.startsWith("brightness(0)")
    ? `<filter id="plain"><feColorMatrix values="${matrix}"/></filter><g filter="url(#plain)">${pictureSvg(logo, box)}</g>`
    : pictureSvg(logo, box);
  return { ...box, x: right - box.width, y: 66 - box.height / 2, svg };
}
