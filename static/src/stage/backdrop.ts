// Text on a background picture takes light or dark colours to suit the part of the picture that lies behind it.
import { create } from "../dom.ts";

/** The picture is measured at this width in pixels, which is enough to tell how it looks behind a line of text. */
const SAMPLE_WIDTH = 320;
/** White and near-black text each have a contrast of 4.5:1 up to these luminances. */
const limits = { forLightText: 0.18, forDarkText: 0.22 };
/** Text needs a veil behind it if more than this share of its ground is too close to it. */
const MAX_POOR_SHARE = 0.02;

const pictures = new Map<string, Promise<HTMLImageElement>>();

function loadPicture(url: string): Promise<HTMLImageElement> {
  const picture = create("img", { src: url });
  return picture.decode().then(() => picture);
}

/** Returns the luminance of each pixel behind the slide's text. Throws if the picture is from another origin. */
function sampleBehindText(slide: HTMLElement, picture: HTMLImageElement): number[] {
  const frame = slide.getBoundingClientRect();
  const scale = SAMPLE_WIDTH / frame.width;
  const [width, height] = [SAMPLE_WIDTH, Math.round(frame.height * scale)];
  const canvas = create("canvas", { width, height }).getContext("2d", { willReadFrequently: true });
  if (!canvas) throw new Error("There is no canvas.");
  canvas.fillStyle = getComputedStyle(slide).backgroundColor;
  canvas.fillRect(0, 0, width, height);
  const zoom = Math.max(width / picture.width, height / picture.height);
  const [drawnWidth, drawnHeight] = [picture.width * zoom, picture.height * zoom];
  canvas.drawImage(picture, (width - drawnWidth) / 2, (height - drawnHeight) / 2, drawnWidth, drawnHeight);

  const luminances: number[] = [];
  const texts = document.createTreeWalker(slide.querySelector(".content") ?? slide, NodeFilter.SHOW_TEXT);
  const range = new Range();
  while (texts.nextNode()) {
    // Code has a box of its own.
    if (texts.currentNode.parentElement?.closest("pre, [data-ui]")) continue;
    range.selectNode(texts.currentNode);
    for (const box of range.getClientRects()) {
      const size = [box.width, box.height].map((side) => Math.ceil(side * scale) || 1) as [number, number];
      const { data } = canvas.getImageData((box.left - frame.left) * scale, (box.top - frame.top) * scale, ...size);
      const linear = (index: number) => ((data[index] ?? 0) / 255) ** 2.2;
      for (let at = 0; at < data.length; at += 4) {
        luminances.push(0.2126 * linear(at) + 0.7152 * linear(at + 1) + 0.0722 * linear(at + 2));
      }
    }
  }
  return luminances;
}

/**
 * Sets `data-backdrop` on a slide with a background picture to `light` or `dark`, and adds `veiled` if the picture is
 * too busy for text of either kind. A picture that cannot be measured gets a dark veil.
 */
export async function matchBackdrop(slide: HTMLElement): Promise<void> {
  const url = /^url\("(.*)"\)$/.exec(slide.style.backgroundImage)?.[1];
  if (!url) return;
  const loading = pictures.get(url) ?? loadPicture(url);
  pictures.set(url, loading);
  const picture = await loading.catch(() => undefined);
  // The measure is of the slide in its own colours, which show through a picture with transparent parts.
  delete slide.dataset.backdrop;
  if (!picture) return void pictures.delete(url);
  try {
    const luminances = sampleBehindText(slide, picture);
    if (luminances.length === 0) return;
    const shareOf = (isPoor: (luminance: number) => boolean) => luminances.filter(isPoor).length / luminances.length;
    const [forLight, forDark] = [
      shareOf((each) => each > limits.forLightText),
      shareOf((each) => each < limits.forDarkText),
    ];
    const tone = forLight < forDark ? "dark" : "light";
    slide.dataset.backdrop = Math.min(forLight, forDark) > MAX_POOR_SHARE ? `${tone} veiled` : tone;
  } catch {
    slide.dataset.backdrop = "dark veiled";
  }
}
