import { wcagLuminance } from "culori";
import type { Block, NodeAttributes } from "../../../deck/nodes.ts";
import type { Range } from "../../../deck/range.ts";

const pictureName = /^(https?:)?\/\/|^data:|\.(svg|png|jpe?g|gif|bmp|webp|avif)([?#\s]|$)/i;
/** A value from the deck must stay one value of one property. */
const toCssValue = (text: string) => text.replace(/[;{}]/g, "");
const toCssUrl = (url: string) => `url("${url.trim().replace(/["\\\n]/g, encodeURIComponent)}")`;

/** Tells whether a CSS colour is dark. Returns undefined for anything that is not a colour. */
export function isDarkColor(color: string): boolean | undefined {
  try {
    return wcagLuminance(color.trim()) < 0.2;
  } catch {
    return undefined;
  }
}

/** Turns a slide's `data-background` attributes into its style and class, and returns any block that goes behind it. */
export function applyBackground(attributes: NodeAttributes, range: Range): Block[] {
  const take = (name: string) => {
    const key = `data-background${name && `-${name}`}`;
    const value = attributes[key];
    delete attributes[key];
    return value || undefined;
  };
  const short = take("");
  const isPicture = short !== undefined && pictureName.test(short);
  const [color, gradient] = [take("color") ?? (isPicture ? undefined : short), take("gradient")];
  const picture = take("image") ?? (isPicture ? short : undefined);
  const fill = gradient ?? color;
  if (fill) attributes.style = `background:${toCssValue(fill)};${attributes.style ?? ""}`;
  const isDark = color === undefined ? undefined : isDarkColor(color);
  if (isDark !== undefined)
    attributes.class = `${attributes.class ?? ""} has-${isDark ? "dark" : "light"}-background`.trim();

  const [video, frame] = [take("video")?.split(",")[0]?.trim(), take("iframe")];
  const layout = ["size", "position", "repeat", "opacity"].flatMap((name) => {
    const value = take(name);
    return value ? `--r-picture-${name}:${toCssValue(value)};` : [];
  });
  if (picture) attributes.style = `--r-picture:${toCssUrl(picture)};${layout.join("")}${attributes.style ?? ""}`;
  const loop = { autoplay: "", muted: "", ...("data-background-video-loop" in attributes && { loop: "" }) };
  const children: Block[] = [];
  if (video)
    children.push({
      type: "video",
      url: video,
      mediaType: /\.webm$/i.test(video) ? "video/webm" : "video/mp4",
      attributes: loop,
      range,
    });
  if (frame) children.push({ type: "frame", url: frame, range });
  return children.length > 0 ? [{ type: "group", role: "slide-background", children, range }] : [];
}
