import { expandVariantGroup } from "@unocss/core";
import type { NodeAttributes } from "../../../deck/nodes.ts";
import type { Range } from "../../../deck/range.ts";
import { htmlAttributes } from "../html-names.ts";
import { evaluate, findClickRange, parseObject } from "./expressions.ts";
import { listMotionClasses } from "./motion.ts";
import type { SlideScope } from "./scope.ts";
import { listStepClasses } from "./step-classes.ts";

export const splitClasses = (text: string) => expandVariantGroup(text).split(/\s+/).filter(Boolean);

/** Turns `text="sm hover:red"` into `text-sm hover:text-red`. Classes survive the sanitiser, and attributes would not. */
function toClasses(name: string, value: string): string[] {
  const prefix = name.replace(/^un-/, "");
  if (!value.trim()) return [prefix];
  return splitClasses(value).map((word) => {
    const [, variants = "", important = "", sign = "", rest = ""] = /^((?:[^[:]+:)*)(!?)(-?)(.*)$/s.exec(word) ?? [];
    return variants + important + sign + (rest === "~" ? prefix : `${prefix}-${rest}`);
  });
}

function toStyle(object: Record<string, string>): string {
  const toName = (key: string) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return Object.entries(object)
    .map(([key, value]) => `${toName(key)}:${value}`)
    .join(";");
}

/** Replaces each bound attribute, such as `:width="300"`, by a plain one. It is left out if its value needs Vue. */
export function resolveBindings(attributes: NodeAttributes, range: Range, scope: SlideScope): NodeAttributes {
  const resolved: NodeAttributes = {};
  for (const [key, text] of Object.entries(attributes)) {
    const name = key.replace(/^(v-bind)?:/, "");
    const object = name === "style" ? parseObject(text) : undefined;
    const isList = name === "at" && text.startsWith("[");
    const value = name === key || isList ? text : object ? toStyle(object) : evaluate(text, scope);
    const steps = name === "class" && value === undefined ? listStepClasses(text) : undefined;
    const before = name === "class" || name === "style" ? resolved[name] : undefined;
    if (value !== undefined) resolved[name] = before ? `${before}${name === "class" ? " " : ";"}${value}` : value;
    else if (steps) resolved["v-step-classes"] = steps.map((names) => names.replace(/\s+/g, " ")).join("\n");
    else if (!("v-motion" in attributes)) scope.warn(range, `${key} needs Vue, and is left out.`);
  }
  const motion = "v-motion" in attributes && !resolved["v-step-classes"] && listMotionClasses(attributes);
  if (!motion) return resolved;
  scope.clicks.lastMotion = Math.max(scope.clicks.lastMotion, motion.length - 1);
  const { "v-motion": _, ...others } = resolved;
  return { ...others, "v-step-classes": motion.join("\n") };
}

/** `v-mark` draws by hand in Slidev. Here it is a plain line, box or highlight, which appears at its step. */
function toMark(directive: string, value: string, scope: SlideScope): NodeAttributes {
  const options = parseObject(value);
  const words = [...directive.split(".").slice(1), options?.type ?? "", options?.color ?? ""];
  const kind = words.find((word) => /^(circle|box|highlight|strike|linethrough|cross)/.test(word)) ?? "underline";
  const color = words.find((word) =>
    /^(#\w+|red|orange|yellow|green|blue|purple|pink|cyan|teal|gray|lime)$/.test(word),
  );
  const at = options ? options.at : /^\[(.*),/.exec(value)?.[1] || value;
  const from = at === "true" || at === "0" ? 0 : scope.clicks.take(at);
  const style = color && { style: `--mark:${color}` };
  return { "data-mark": kind, "data-step-from": String(from), "data-step-keeps": "", ...style };
}

/** `v-drag` places an element by its left, top, width, height and rotation. */
export function toPlacement(position: string, scope: SlideScope): NodeAttributes {
  const named: unknown = Object(scope.values.dragPos)[position.replace(/["']/g, "")];
  const [left, top, width, height, turn] = String(named ?? position)
    .replace(/[[\]"']/g, "")
    .split(",")
    .map(Number.parseFloat);
  const lengths = Object.entries({ left, top, width, height }).filter(([, value]) => Number.isFinite(value));
  const style = lengths.map(([name, value]) => `${name}:${value}px;`).join("");
  return style ? { style: `position:absolute;${style}rotate:${turn || 0}deg` } : {};
}

/** The element starts with the classes of its last step, which is how it shows on paper. */
function toStepClasses(list: string, classes: string[], scope: SlideScope): NodeAttributes {
  const steps = list.split("\n").map(splitClasses);
  for (const name of steps.flat()) scope.classes.add(name);
  classes.push(...(steps.at(-1) ?? []));
  return { "data-step-classes": steps.map((names) => names.join(" ")).join("\n") };
}

function applyDirective(name: string, value: string, range: Range, scope: SlideScope): NodeAttributes {
  if (/^v-(click|after)\b/.test(name)) return scope.clicks.apply(name, value);
  if (/^v-mark\b/.test(name)) return toMark(name, value, scope);
  if (name === "v-drag") return toPlacement(value, scope);
  const isCondition = name === "v-if" || name === "v-show";

  const steps = isCondition ? findClickRange(value) : undefined;
  if (!steps) {
    if (name !== "v-pre") scope.warn(range, `${name} needs Vue, and has no effect.`);
    return {};
  }
  const until = steps.until < Infinity && { "data-step-until": String(steps.until) };
  return { "data-step-from": String(steps.from), ...until, "data-step-collapses": "" };
}

/** Returns attributes that a browser understands, in the place of Vue's directives and UnoCSS's utilities. */
export function translateAttributes(
  attributes: NodeAttributes,
  range: Range,
  scope: SlideScope,
  isOwn: (name: string, value: string) => boolean = () => false,
): NodeAttributes {
  const result: NodeAttributes = {};
  const classes: string[] = [];
  const add = ({ style, ...others }: NodeAttributes) =>
    Object.assign(result, others, style && { style: result.style ? `${result.style};${style}` : style });
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "class") classes.push(...splitClasses(value));
    else if (name === "v-step-classes") add(toStepClasses(value, classes, scope));
    else if (/^(@|v-on:)/.test(name)) scope.warn(range, `${name} needs Vue, and has no effect.`);
    else if (name.startsWith("v-")) add(applyDirective(name, value, range, scope));
    else if (htmlAttributes.has(name.toLowerCase()) || /^(data-|aria-|on[a-z]+$)/.test(name) || isOwn(name, value))
      add({ [name]: value });
    else classes.push(...toClasses(name, value));
  }
  for (const name of classes) {
    scope.classes.add(name);
    if (name.startsWith("i-")) scope.deck.icons.warnIfMissing(name.slice(2), range, scope);
  }
  return classes.length > 0 ? { class: classes.join(" "), ...result } : result;
}
