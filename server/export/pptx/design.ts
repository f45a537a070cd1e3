// This file says how each kind of slide is laid out. Its measures follow `stage.css` and `layouts.css`.
import type { ShapeBox } from "./model.ts";
import { BODY_SIZE, HEADING_SIZE, type StyleRule } from "./text-styles.ts";

export interface SlideDesign {
  layout: "title" | "section" | "content";
  /** The room for the heading and the body, as it is in a talk that reads from left to right. */
  area: ShapeBox;
  /** With `top`, the heading keeps its place and the body is balanced under it. Otherwise the two move together. */
  anchor: "top" | "middle" | "bottom";
  isCentered: boolean;
  titleSize: number;
  bodySize: number;
  /** Whether a short bar in the accent colour stands above the heading. */
  hasBar: boolean;
  grows: boolean;
  /** The place that the slide's first picture fills, if its class lays one out. */
  picture?: ShapeBox;
  rules: Record<string, StyleRule>;
}

const [SIDE, TOP, HEIGHT] = [72, 42, 700];
const QUOTE_SIZE = 52;
const FIGURE_SIZE = 220;

export function designOf(classes: ReadonlySet<string>, width: number): SlideDesign {
  const has = (...names: string[]) => names.some((name) => classes.has(name));
  const [half, isTitle] = [width / 2, has("title-slide")];
  const isSection = has("section-slide", "closing-slide");
  const isLarge = has("statement", "cover");
  const hasOwnLayout = isTitle || isSection || isLarge || has("full-bleed", "number", "quote");
  const side = has("quote") ? 110 : SIDE;
  const [left, right] = !has("split") ? [side, side] : has("right") ? [SIDE, half + 48] : [half + 56, 56];

  const titleSizes: [applies: boolean, size: number][] = [
    [isTitle && has("split"), 56],
    [isLarge, 80],
    [isTitle, 72],
    [has("number"), 36],
    [isSection, 66],
    [has("quote"), BODY_SIZE],
  ];
  const rules: SlideDesign["rules"] = {
    ...(has("number") && { ".figure": { size: FIGURE_SIZE, close: true, font: { bold: true, color: "accent" } } }),
    ...(has("quote") && { blockquote: { size: QUOTE_SIZE }, ".attribution": { size: BODY_SIZE } }),
    ...(isLarge && { ".subtitle": { size: 36 }, ".date": { size: BODY_SIZE }, ".presenters": { size: BODY_SIZE } }),
  };
  const isCentered = has("centered", "centred", "statement", "number");
  const isAtBottom = has("cover", "full-bleed");
  const picture = has("split") ? { x: has("right") ? half : 0, width: half } : isAtBottom && { x: 0, width };
  return {
    layout: isTitle ? "title" : isSection || isLarge ? "section" : "content",
    area: { x: left, y: TOP, width: width - left - right, height: HEIGHT - TOP - (has("cover") ? 88 : 48) },
    anchor: isAtBottom ? "bottom" : hasOwnLayout || isCentered || has("split") ? "middle" : "top",
    isCentered,
    titleSize: titleSizes.find(([applies]) => applies)?.[1] ?? HEADING_SIZE,
    bodySize: isLarge || has("number") ? 36 : BODY_SIZE,
    hasBar:
      (isTitle || isSection || has("cover")) &&
      !has("centered", "centred", "number") &&
      !(has("section-slide") && has("has-background")),
    grows: !hasOwnLayout,
    picture: picture ? { ...picture, y: 0, height: HEIGHT } : undefined,
    rules,
  };
}
