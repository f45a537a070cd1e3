import { DocumentError } from "../../deck/diagnostics.ts";
import { isTable, type SettingValues } from "./front-matter.ts";

/** Throws an error that says what a setting must be. The caller puts the setting's name before the message. */
export function throwExpected(expected: string): never {
  throw new DocumentError("bad-setting", `must be ${expected}.`);
}

export function parseText(value: unknown, expected = "text"): string {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : throwExpected(expected);
}

export function parseTextList(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).map((item) => parseText(item, "text or a list of texts"));
}

export function parseBoolean(value: unknown): boolean {
  return typeof value === "boolean" ? value : throwExpected("true or false");
}

export function parseChoice<const Choice extends string | number>(value: unknown, choices: readonly Choice[]): Choice {
  const listChoices = () => `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  return (
    choices.find((choice) => choice === (typeof value === "string" ? value.toLowerCase() : value)) ??
    throwExpected(listChoices())
  );
}

export function parseTable(value: unknown, expected: string): SettingValues {
  return isTable(value) ? value : throwExpected(expected);
}

/** Parses a table with fixed keys, and lower-cases them so that their case does not matter. */
export function parseFields(value: unknown, expected: string): SettingValues {
  return Object.fromEntries(
    Object.entries(parseTable(value, expected)).map(([key, field]) => [key.toLowerCase(), field]),
  );
}

/** Parses a duration into seconds. A bare number means minutes. */
export function parseDuration(value: unknown, expected = "a time such as 25m or 1h30m"): number {
  const text = parseText(value, expected);
  const [, hours = 0, minutes = 0, seconds = 0] =
    /^(\d+):([0-5]\d):([0-5]\d)$/.exec(text) ??
    /^(?:([\d.]+) ?h(?:ours?)?)? ?(?:([\d.]+)(?: ?m(?:in(?:ute)?s?)?|$))? ?(?:(\d+) ?s)?$/i.exec(text) ??
    [];
  return Math.round(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) || throwExpected(expected);
}
