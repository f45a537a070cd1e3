// This file translates CSS gradients to SVG.
import { formatRgb, type Rgb } from "culori/fn";
import type { FunctionNode, Node } from "postcss-value-parser";
import { splitAtCommas, toColor } from "./css-values.ts";

export interface Size {
  width: number;
  height: number;
}

const sides: Record<string, number> = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };
const degreesPer: Record<string, number> = { deg: 1, turn: 360, rad: 180 / Math.PI };

/** Returns a position as a fraction of `length`. */
function toFraction(text: string, length: number): number {
  return sides[text] ?? (Number.parseFloat(text) || 0) / (text.endsWith("%") ? 100 : length);
}

function stopsSvg(groups: Node[][], length: number): string {
  const stops = groups.flatMap(([first, ...positions]): { color: Rgb; at?: number }[] => {
    const color = toColor(first);
    if (!color) return [];
    return positions.length > 0
      ? positions.map(({ value }) => ({ color, at: toFraction(value, length) }))
      : [{ color }];
  });
  let offset = 0;
  const written = stops.map(({ color, at }, index) => {
    const steps = stops.slice(index).findIndex((stop) => stop.at !== undefined);
    const [end, count] = steps < 0 ? [1, stops.length - index] : [stops[index + steps]?.at ?? 1, steps + 1];
    offset = Math.max(offset, at ?? (index === 0 ? 0 : offset + (end - offset) / count));
    // In SVG, a fade to `transparent` would pass through grey.
    const shown = color.alpha === 0 ? ((stops[index - 1] ?? stops[index + 1])?.color ?? color) : color;
    const paint = formatRgb({ ...shown, alpha: 1 });
    return `<stop offset="${offset}" stop-color="${paint}" stop-opacity="${color.alpha ?? 1}"/>`;
  });
  return written.join("");
}

function angleOf(words: string[], { width, height }: Size): number {
  const [, number, unit = ""] = /^(-?[\d.]+)([a-z]+)$/.exec(words[0] ?? "") ?? [];
  if (number) return ((Number(number) * (degreesPer[unit] ?? 1) || 0) * Math.PI) / 180;
  if (words[0] !== "to") return Math.PI;
  const towards = (plus: string, minus: string) => Number(words.includes(plus)) - Number(words.includes(minus));
  return Math.atan2(towards("right", "left") * height, towards("top", "bottom") * width);
}

function linearSvg(id: string, words: string[], stops: Node[][], size: Size): string {
  const { width, height } = size;
  const angle = angleOf(words, size);
  const length = Math.abs(width * Math.sin(angle)) + Math.abs(height * Math.cos(angle));
  const [dx, dy] = [Math.sin(angle) * length, -Math.cos(angle) * length];
  const line = `x1="${(width - dx) / 2}" y1="${(height - dy) / 2}" x2="${(width + dx) / 2}" y2="${(height + dy) / 2}"`;
  return `<linearGradient id="${id}" gradientUnits="userSpaceOnUse" ${line}>${stopsSvg(stops, length)}</linearGradient>`;
}

function radialSvg(id: string, words: string[], stops: Node[][], { width, height }: Size): string {
  const [first = "center", second = "center"] = words.includes("at") ? words.slice(words.indexOf("at") + 1) : [];
  const [across, down] = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  const [x, y] = [toFraction(across, width) * width, toFraction(down, height) * height];
  const [farX, farY] = [Math.max(x, width - x), Math.max(y, height - y)];
  const circle = Math.hypot(farX, farY);
  const [rx, ry] = words.includes("circle") ? [circle, circle] : [farX * Math.SQRT2, farY * Math.SQRT2];
  const shape = `cx="0" cy="0" r="1" gradientTransform="translate(${x} ${y}) scale(${rx} ${ry})"`;
  return `<radialGradient id="${id}" gradientUnits="userSpaceOnUse" ${shape}>${stopsSvg(stops, rx)}</radialGradient>`;
}

/** Returns the definition of a linear or radial gradient, or undefined for any other function. */
export function gradientSvg(id: string, { value, nodes }: FunctionNode, size: Size): string | undefined {
  const groups = splitAtCommas(nodes);
  const words = toColor(groups[0]?.[0]) ? [] : (groups.shift() ?? []).map((word) => word.value);
  if (value === "linear-gradient") return linearSvg(id, words, groups, size);
  return value === "radial-gradient" ? radialSvg(id, words, groups, size) : undefined;
}
