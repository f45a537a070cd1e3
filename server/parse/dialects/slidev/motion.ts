// Decks place pictures with `v-motion`, so each of its states becomes classes, which the stage changes at each step.
import type { NodeAttributes } from "../../../deck/nodes.ts";
import { parseObject } from "./expressions.ts";

type MotionState = Record<string, string>;

const stateName = /^:(?:(initial|enter|visible(?:-?[oO]nce)?)|click-(\d\d?)(?:-(\d\d?))?)$/;

function toClasses({ x = "0", y = "0", scale = "1", rotate = "0", opacity = "1" }: MotionState): string {
  const measure = (value: string, unit: string) =>
    (/^[-+]?[\d.]+[a-z%]*$/.test(value) ? value : "0").replace(/\d$/, `$&${unit}`);
  const transform = `translate(${measure(x, "px")},${measure(y, "px")})_scale(${Number(scale)})_rotate(${measure(rotate, "deg")})`;
  return [
    transform !== "translate(0px,0px)_scale(1)_rotate(0deg)" && `[transform:${transform}]`,
    Number(opacity) < 1 && `[opacity:${Number(opacity)}]`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Returns the classes for each step, or undefined if a state is no plain object. An element does not move in. */
export function listMotionClasses(attributes: NodeAttributes): string[] | undefined {
  const states = Object.entries(attributes).flatMap(([key, text]) => {
    const [isState, name, from = 0, until = Infinity] = stateName.exec(key) ?? [];
    const values = /^\s*\{/.test(text) && !text.includes("...") ? parseObject(text) : undefined;
    return isState ? { from: name === "initial" ? -1 : Number(from), until: Number(until), values } : [];
  });
  if (states.length === 0 || states.some(({ values }) => !values)) return undefined;
  states.sort((one, other) => one.from - other.from);
  const last = Math.max(0, ...states.map(({ from, until }) => (until < Infinity ? until : from)));
  return Array.from({ length: last + 1 }, (_, step) => {
    const current = states.filter(({ from, until }) => from <= step && step < until);
    // An element that starts unseen is meant to appear, even if the value that it reaches is worked out by a script.
    const reached = current.map(({ from, values }) => (from < 0 ? { ...values, opacity: "1" } : values));
    return `${toClasses(Object.assign({}, ...reached))} slidev-motion`.trim();
  });
}
