// Text on a background picture takes light or dark colours to suit the part of the picture that lies behind it.
import { judgeBackdrop, luminancesOf, SAMPLE_WIDTH } from "../../../server/protocol/backdrop.ts";
import { create } from "../dom.ts";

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
      for (const luminance of luminancesOf(data)) luminances.push(luminance);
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
    const { tone, needsVeil } = judgeBackdrop(luminances);
    slide.dataset.backdrop = needsVeil ? `${tone} veiled` : tone;
  } catch {
    slide.dataset.backdrop = "dark veiled";
  }
}
