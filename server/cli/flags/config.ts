import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isServedFrom } from "../../content/names.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { type Flag, type Flags, type FlagValues, parseFlagValue, UsageError } from "./parse.ts";

export const configFlag = { kind: "text", value: "FILE", help: "Read flags from this TOML file" } as const;

const FORMAT_VERSION = 1;

function variableNameOf(name: string): string {
  return `PRESENT_${name.toUpperCase().replaceAll("-", "_")}`;
}

function isPath(flag: Flag): boolean {
  return "value" in flag && /^(FILE|FOLDER)$/.test(flag.value);
}

function parseValueAt(location: string, name: string, flag: Flag, written: string[]) {
  try {
    return written.reduce<ReturnType<typeof parseFlagValue> | undefined>(
      (all, each) => parseFlagValue(name, flag, each, all),
      undefined,
    );
  } catch (error) {
    throw new UsageError(`${location}: ${(error as Error).message}`);
  }
}

function readEnvironment(flags: Flags) {
  // `PRESENT_VERSION` is not read, since someone may well have set it to mean something else.
  return Object.entries(flags).flatMap(([name, flag]) => {
    const written = name === "version" ? undefined : process.env[variableNameOf(name)]?.trim();
    if (!written) return [];
    const items = flag.kind === "texts" ? written.split(/\s*,\s*/).filter(Boolean) : [written];
    return [[name, parseValueAt(variableNameOf(name), name, flag, items)] as const];
  });
}

async function readToml(file: string): Promise<{ lines: string[]; table: Record<string, unknown> }> {
  const [toml, { decodeAndNormalize: cleanText }] = await Promise.all([
    import("../../parse/header/toml.ts"),
    import("../../util/decode.ts"),
  ]);
  try {
    const text = cleanText(readFileSync(file));
    return { lines: text.split("\n"), table: toml.parseToml(text) };
  } catch (error) {
    // Only the first line of the parser's message is shown, since the rest quotes the file, which holds secrets.
    const { code, line, message } = error as { code?: string; line?: number; message: string };
    throw new UsageError(line ? `${file}:${line}: ${message.split("\n")[0]}` : `${file} cannot be read: ${code}`);
  }
}

async function readConfigFile(file: string, flags: Flags) {
  const { lines, table } = await readToml(file);
  return Object.entries(table).flatMap(([key, value]) => {
    const location = `${file}:${lines.findIndex((line) => line.replace(/^[\s"'[]+/, "").split(/[\s"'=\].]/)[0] === key) + 1}`;
    const fail = (message: string): never => {
      throw new UsageError(`${location}: ${message}`);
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
    return [[name, parseValueAt(location, key, flag, written)] as const];
  });
}

/**
 * Fills in flags from the environment and the config file. The command line wins over the environment, and that wins
 * over the file. `known` lists all flags that the file may hold, since several subcommands share one file.
 */
export async function applyConfig<Of extends Flags>(flags: Of, given: FlagValues<Of>, known: Flags = flags) {
  const values = { ...Object.fromEntries(readEnvironment(flags)), ...given };
  const stored = typeof values.config === "string" ? await readConfigFile(values.config, known) : [];
  return { ...Object.fromEntries(stored), ...values } as FlagValues<Of>;
}

/** Refuses a config file that is inside the content folder, since it holds secrets and anyone could fetch it. */
export function checkNotServed(config: string, folder: string): void {
  if (!isServedFrom(folder, config)) return;
  throw new UsageError(`${config} would be served, as it is in ${folder}. Move it, or start its name with a dot.`);
}

/** Warns of `PRESENT_` variables that name no flag. A slip in `PRESENT_ALLOW` could leave a site too open. */
export function warningsForUnknownVariables(known: Flags): string[] {
  const names = Object.keys(known).map(variableNameOf);
  const unknown = Object.keys(process.env).filter((name) => name.startsWith("PRESENT_") && !names.includes(name));
  return unknown.map((name) => `${name} is no setting, and is ignored. ${didYouMean(name, names) ?? ""}`.trim());
}
