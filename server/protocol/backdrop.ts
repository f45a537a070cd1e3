// The stage and the pictures that the server draws choose the colour of text on a background picture by this one rule.

/** White and near-black text each have a contrast of 4.5:1 up to these luminances. */
const limits = { forLightText: 0.18, forDarkText: 0.22 };
/** Text needs a veil behind it if more than this share of its ground is too close to it. */
const MAX_POOR_SHARE = 0.02;

/** A picture is measured at this width in pixels, which is enough to tell how it looks behind a line of text. */
export const SAMPLE_WIDTH = 320;

export interface Backdrop {
  tone: "light" | "dark";
  /** The picture is too busy for text of either kind. */
  needsVeil: boolean;
}

/** Returns the luminance of each pixel of RGBA data. */
export function luminancesOf(data: Uint8Array | Uint8ClampedArray): number[] {
  const linear = (index: number) => ((data[index] ?? 0) / 255) ** 2.2;
  return Array.from(
    { length: data.length / 4 },
    (_, pixel) => 0.2126 * linear(4 * pixel) + 0.7152 * linear(4 * pixel + 1) + 0.0722 * linear(4 * pixel + 2),
  );
}

export function judgeBackdrop(luminances: number[]): Backdrop {
  const shareOf = (isPoor: (luminance: number) => boolean) => luminances.filter(isPoor).length / luminances.length;
  const forLight = shareOf((each) => each > limits.forLightText);
  const forDark = shareOf((each) => each < limits.forDarkText);
  return { tone: forLight < forDark ? "dark" : "light", needsVeil: Math.min(forLight, forDark) > MAX_POOR_SHARE };
}
