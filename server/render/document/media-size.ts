import type { MediaSize } from "../../deck/nodes.ts";
import type { HtmlAttributes } from "../html/elements.ts";

/** Returns the attributes that size a picture, a video or a frame. Off the stage, a slide counts as 30em high. */
export function sizeAttributes({ height, width, heightPercent, widthPercent }: MediaSize): HtmlAttributes {
  const rules = [
    heightPercent && `height:calc(${heightPercent / 100}*var(--slide-height,30em))`,
    widthPercent && `width:${widthPercent}%`,
  ];
  return { height, width, style: rules.filter(Boolean).join(";") || undefined };
}
