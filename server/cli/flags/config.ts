import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isServedFrom } from "../../content/names.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { type Flag, type Flags, type FlagValues, flagValue, UsageError } from "./parse.ts";

export const configFlag = { kind: "text", value: "FILE", help: "Read flags from this TOML file" } as const;

const FORMAT_VERSION = 1;

function variableOf(name: string): string {
  return `PRESENT_${name.toUpperCase().replaceAll("-", "_")}`;
}

function isPath(flag: Flag): boolean {
  return "value" in flag && /^(FILE|FOLDER)$/.test(flag.value);
}

function valueAt(place: string, name: string, flag: Flag, written: string[]) {
  try {
    return written.reduce<ReturnType<typeof flagValue> | undefined>(
      (all, each) => flagValue(name, flag, each, all),
      undefined,
    );
  } catch (error) {
    throw new UsageError(`${place}: ${(error as Error).message}`);
  }
}

function fromEnvironment(flags: Flags) {
  // `PRESENT_VERSION` is too likely to mean something else.
  return Object.entries(flags).flatMap(([name, flag]) => {
    const written = name === "version" ? undefined : process.env[variableOf(name)]?.trim();
    if (!written) return [];
    const items = flag.kind === "texts" ? written.split(/\s*,\s*/).filter(Boolean) : [written];
    return [[name, valueAt(variableOf(name), name, flag, items)] as const];
  });
}

async function readToml(file: string): Promise<{ lines: string[]; table: Record<string, unknown> }> {
  const [toml, { cleanText }] = await Promise.all([
    import("../../parse/header/toml.ts"),
    import("../../util/decode.ts"),
  ]);
  try {
    const text = cleanText(readFileSync(file));
    return { lines: text.split("\n"), table: toml.parseToml(text) };
  } catch (error) {
    // Only the first line of the parser's message, since the rest quotes the file, which holds secrets.
    const { code, line, message } = error as { code?: string; line?: number; message: string };
    throw new UsageError(line ? `${file}:${line}: ${message.split("\n")[0]}` : `${file} cannot be read: ${code}`);
  }
}

async function fromFile(file: string, flags: Flags) {
  const { lines, table } = await readToml(file);
  return Object.entries(table).flatMap(([key, value]) => {
    const place = `${file}:${lines.findIndex((line) => line.replace(/^[\s"'[]+/, "").split(/[\s"'=\].]/)[0] === key) + 1}`;
    const fail = (message: string): never => {
      throw new UsageError(`${place}: ${message}`);
    };
    if (key.toLowerCase() === "version")
      return String(value) === String(FORMAT_VERSION)
        ? []
        : fail(`This release reads version ${FORMAT_VERSION} of the file.`);
    const names = Object.keys(flags).filter((name) => name !== "config");
    const name = names.find((known) => known.replace("_", "-") === key.toLowerCase().replaceAll("_", "-"));
    const flag = flags[name ?? ""] ?? fail(`There is no flag ${key}. ${didYouMean(key, names) ?? "See -help."}`);
    const items = flag.kind === "texts" ? [value].flat() : [value];
    if (items.some((item) => typeof item === "object")) fail(`${key} takes one plain value.`);
    const written = items.map((item) => (isPath(flag) ? resolve(dirname(file), String(item)) : String(item)));
    return [[name, valueAt(place, key, flag, written)] as const];
  });
}

/**
 * Adds what the environment and the config file say. The command line comes first, and the file last. `known` are the
 * flags that the file may hold, since several commands share one.
 */
export async function applyConfig<Of extends Flags>(flags: Of, given: FlagValues<Of>, known: Flags = flags) {
  const values = { ...Object.fromEntries(fromEnvironment(flags)), ...given };
  const stored = typeof values.config === "string" ? await fromFile(values.config, known) : [];
  return { ...Object.fromEntries(stored), ...values } as FlagValues<Of>;
}

/** It holds secrets, and any ordinary file of the content folder can be fetched. */
export function checkNotServed(config: string, folder: string): void {
  if (!isServedFrom(folder, config)) return;
  throw new UsageError(`${config} would be served, as it is in ${folder}. Move it, or start its name with a dot.`);
}

/** Those that name no flag. A slip in `PRESENT_ALLOW` could leave a site more open than was meant. */
export function strayVariables(known: Flags): string[] {
  const names = Object.keys(known).map(variableOf);
  const strays = Object.keys(process.env).filter((name) => name.startsWith("PRESENT_") && !names.includes(name));
  return strays.map((name) => `${name} is no setting, and is ignored. ${didYouMean(name, names) ?? ""}`.trim());
}
