import { Mistake } from "../../deck/diagnostics.ts";
import { isTable, type Values } from "./front-matter.ts";

/** Says what a setting must be. The caller puts the setting's name before it. */
export function expected(what: string): never {
  throw new Mistake("bad-setting", `must be ${what}.`);
}

export function text(value: unknown, what = "text"): string {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : expected(what);
}

export function texts(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).map((item) => text(item, "text or a list of texts"));
}

export function flag(value: unknown): boolean {
  return typeof value === "boolean" ? value : expected("true or false");
}

export function oneOf<const Choice extends string | number>(value: unknown, choices: readonly Choice[]): Choice {
  const listed = () => `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return choices.find((choice) => choice === value) ?? expected(listed());
}

export function table(value: unknown, what: string): Values {
  return isTable(value) ? value : expected(what);
}

/** A table whose keys are ours, so that their letter case does not matter. */
export function fields(value: unknown, what: string): Values {
  return Object.fromEntries(Object.entries(table(value, what)).map(([key, field]) => [key.toLowerCase(), field]));
}

/** In seconds. A bare number is minutes. */
export function duration(value: unknown): number {
  const what = "a time such as 25m or 1h30m";
  const written = text(value, what);
  const [, hours = 0, minutes = 0, seconds = 0] =
    /^(\d+):([0-5]\d):([0-5]\d)$/.exec(written) ??
    /^(?:([\d.]+) ?h(?:ours?)?)? ?(?:([\d.]+)(?: ?m(?:in(?:ute)?s?)?|$))? ?(?:(\d+) ?s)?$/i.exec(written) ??
    [];
  return Math.round(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) || expected(what);
}
