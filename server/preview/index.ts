// This file draws a talk's title slide without a browser, for the library and for link previews.
import { encode as encodeJpeg } from "jpeg-js";
import { type DeckTheme, loadDeckTheme } from "../content/theme.ts";
import type { TrackedFiles } from "../content/tracked-files.ts";
import { slideWidthOf } from "../deck/slides.ts";
import { previewSize } from "../render/site/preview-url.ts";
import {
  backdropColors,
  backgroundSvg,
  layersSvg,
  measureBackdrop,
  pictureFades,
  rectangleSvg,
  type SlideLook,
  toSvgDocument,
  valuesOnSlide,
} from "./background.ts";
import { paintOf } from "./css-values.ts";
import { drawLogo } from "./logo.ts";
import { loadPicture, pictureSvg, type SlideBox } from "./pictures.ts";
import { loadRasterizer, rasterize } from "./rasterize.ts";
import { type Mark, TitleLayout } from "./title-layout.ts";
import type { TitleSlide } from "./title-slide.ts";

/** A title slide that is drawn, but not yet turned into pixels, which takes most of the time. */
export interface Preview {
  svg: string;
  /** A slide with a photograph becomes a JPEG, since as a PNG it would be too large for chat programs. */
  extension: "png" | "jpg";
  render(): Uint8Array;
}

const HEIGHT = 700;
const JPEG_QUALITY = 82;
/** A picture whose data is longer than this is taken for a photograph. */
const MAX_PNG_PICTURE_LENGTH = 100_000;

/** Returns the room for the content, and the place of the picture that the slide's class lays out. */
function findAreas({ classes, size: { width } }: SlideLook, hasFooter: boolean): { text: SlideBox; picture: SlideBox } {
  const [half, isSplit, isRight] = [width / 2, classes.has("split"), classes.has("right")];
  const [x, right] = !isSplit ? [72, 72] : isRight ? [72, half + 48] : [half + 56, 56];
  const [top, bottom] = classes.has("cover") ? [42, 88] : hasFooter ? [82, 96] : [42, 56];
  return {
    text: { x, y: top, width: width - x - right, height: HEIGHT - top - bottom },
    picture: { x: isSplit && isRight ? half : 0, y: 0, width: isSplit ? half : width, height: HEIGHT },
  };
}

/** Places the content in its area, at the largest scale at which it fits. */
async function placeContent(layout: TitleLayout, area: SlideBox, isAtBottom: boolean): Promise<Mark[]> {
  for (let scale = 1; ; scale *= 0.94) {
    const { marks, width, height } = await layout.layOutContent(area.width / scale);
    if (scale > 0.45 && (height * scale > area.height || width * scale > area.width + 1)) continue;
    const top = area.y + Math.max(0, area.height - height * scale) / (isAtBottom ? 1 : 2);
    return marks.map((mark) => ({
      ...{
        x: area.x + mark.x * scale,
        y: top + mark.y * scale,
        width: mark.width * scale,
        height: mark.height * scale,
      },
      color: mark.color,
      draw: () => `<g transform="scale(${scale})">${mark.draw()}</g>`,
    }));
  }
}

/** Draws the slide's background picture, and the one that its class lays out. */
function picturesSvg({ file, background, picture }: TitleSlide, look: SlideLook, box: SlideBox): string {
  const draw = (url: string | undefined, place: SlideBox) => {
    const loaded = url && loadPicture(url, file, look.files);
    return loaded ? pictureSvg(loaded, place) : "";
  };
  const [behind, laidOut] = [draw(background, { x: 0, y: 0, ...look.size }), draw(picture, box)];
  const fade = Object.entries(pictureFades).find(([name]) => look.classes.has(name))?.[1];
  if (!fade || !laidOut) return behind + laidOut;
  const gradient = `linear-gradient(${fade.map(([at, opacity]) => `rgb(255 255 255 / ${opacity}) ${at}%`).join()})`;
  return `${behind}<mask id="fade">${layersSvg(gradient, look, "fade")}</mask><g mask="url(#fade)">${laidOut}</g>`;
}

function holdsPhoto(svg: string): boolean {
  const pictures = svg.split('href="data:').slice(1);
  return pictures.some((rest) => rest.startsWith("image/jpeg") || rest.indexOf('"') > MAX_PNG_PICTURE_LENGTH);
}

/** Returns a slide's theme. A slide of another tool's deck also gets the layout of ours that is most like its own. */
async function applyTheme(slide: TitleSlide, files: TrackedFiles): Promise<{ slide: TitleSlide; theme: DeckTheme }> {
  if (!slide.canvas) return { slide, theme: await loadDeckTheme(slide, slide.file, files) };
  const { Cascade, readSlideStyle } = await import("./slide-style.ts");
  const { theme, isCentered, picture } = await readSlideStyle(
    slide.canvas.elements,
    new Cascade(slide.canvas.css),
    files,
  );
  const classes = [...(isCentered ? ["centered"] : []), ...(picture?.side ? ["split", picture.side] : [])];
  return { theme, slide: { ...slide, classes, [picture?.side ? "picture" : "background"]: picture?.url } };
}

export async function drawPreview(described: TitleSlide, files: TrackedFiles): Promise<Preview> {
  await loadRasterizer();
  const { slide, theme } = await applyTheme(described, files);
  const size = { width: slideWidthOf(slide), height: HEIGHT };
  const classes = new Set(slide.classes);
  const look: SlideLook = { theme, classes, size, files };
  const mirror = <Placed extends SlideBox>(box: Placed) =>
    slide.isRightToLeft ? { ...box, x: size.width - box.x - box.width } : box;
  const [layout, areas, values] = [
    new TitleLayout(slide, look),
    findAreas(look, Boolean(slide.footer)),
    valuesOnSlide(look),
  ];
  const content = await placeContent(layout, areas.text, classes.has("cover") || classes.has("full-bleed"));
  const footer = await layout.layOutFooter(areas.text.width);
  const logo = drawLogo(look, areas.text.x + areas.text.width);
  const marks: Mark[] = [
    ...content,
    ...footer.marks.map((mark) => ({ ...mark, x: areas.text.x, y: HEIGHT - 56 - footer.height + mark.y })),
    ...(logo ? [{ ...logo, draw: () => logo.svg }] : []),
  ].map(mirror);

  const pictures = picturesSvg(slide, look, mirror(areas.picture));
  let background = backgroundSvg(look) + pictures;
  if (slide.background && pictures) {
    const { tone, needsVeil } = measureBackdrop(background, size, content.filter(({ color }) => color).map(mirror));
    const { text, veil, opacity } = backdropColors[tone];
    for (const name of ["text", "heading", "muted", "accent"]) values.set(name, text);
    if (needsVeil) background += rectangleSvg(size, veil, `opacity="${opacity}"`);
  }
  const drawn = marks.map(
    ({ x, y, color = "text", draw }) =>
      `<g transform="translate(${x} ${y})" fill="currentColor" color="${paintOf(color, values)}">${draw()}</g>`,
  );
  const svg = toSvgDocument(background + drawn.join(""), size);
  const hasPhoto = holdsPhoto(svg);
  const render = () =>
    rasterize(svg, { width: previewSize(slide.aspect).width, background: "#fff" }, (image) =>
      hasPhoto
        ? encodeJpeg({ data: image.pixels, width: image.width, height: image.height }, JPEG_QUALITY).data
        : image.asPng(),
    );
  return { svg, extension: hasPhoto ? "jpg" : "png", render };
}
