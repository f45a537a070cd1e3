import { didYouMean } from "../../deck/suggestions.ts";

/** The program was called wrongly. It ends with status 2. */
export class UsageError extends Error {}

export type Flag = { help: string } & (
  | { kind: "switch" }
  | { kind: "text" | "texts"; value: string }
  | { kind: "choice"; choices: readonly string[] }
);

export type Flags = Record<string, Flag>;

type FlagValue<Of extends Flag> = Of extends { choices: readonly (infer Choice)[] }
  ? Choice
  : { switch: boolean; text: string; texts: string[]; choice: string }[Of["kind"]];

export type FlagValues<Of extends Flags> = { [Name in keyof Of]?: FlagValue<Of[Name]> };

function parseSwitch(name: string, written: string | undefined): boolean {
  if (written === undefined || /^(1|t|T|true|True|TRUE)$/.test(written)) return true;
  if (/^(0|f|F|false|False|FALSE)$/.test(written)) return false;
  throw new UsageError(`-${name} takes true or false, not "${written}"`);
}

/**
 * Parses flags as Go does: with one dash or two, as `-x v` or `-x=v`, and as `-x=false` for a switch. Unlike in Go,
 * flags may also follow operands.
 */
export function parseFlags<Of extends Flags>(flags: Of, args: readonly string[]) {
  const values: Record<string, boolean | string | string[]> = {};
  const operands: string[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, name, attached] = /^--?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (arg === "--") operands.push(...rest.splice(0));
    else if (name === undefined) operands.push(arg);
    else if (name === "h" || name === "help") return { values: {} as FlagValues<Of>, operands: [], wantsHelp: true };
    else {
      const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
      if (!flag) {
        const names = Object.keys(flags).map((known) => `-${known}`);
        throw new UsageError(`There is no flag -${name}. ${didYouMean(`-${name}`, names) ?? "See -help."}`);
      }
      values[name] = parseFlagValue(
        name,
        flag,
        flag.kind === "switch" ? attached : (attached ?? rest.shift()),
        values[name],
      );
    }
  }
  return { values: values as FlagValues<Of>, operands, wantsHelp: false };
}

export function parseFlagValue(name: string, flag: Flag, written: string | undefined, earlier: unknown) {
  if (flag.kind === "switch") return parseSwitch(name, written);
  if (written === undefined) throw new UsageError(`-${name} needs a value`);
  if (flag.kind === "choice" && !flag.choices.includes(written)) {
    throw new UsageError(`-${name} takes ${flag.choices.join(" or ")}, not "${written}"`);
  }
  return flag.kind === "texts" ? [...(Array.isArray(earlier) ? earlier.map(String) : []), written] : written;
}

/** Parses a duration as Go writes it, such as `1h30m`, into seconds. A bare number is seconds. */
export function parseDuration(name: string, written: string | undefined, maxDays: number): number | undefined {
  if (written === undefined) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s?)?$/.exec(written) ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (total > 0 && total <= maxDays * 24 * 3600) return total;
  const limit = maxDays === 1 ? "a day" : `${maxDays} days`;
  throw new UsageError(`-${name} takes a time of up to ${limit}, such as 30s or 5m, not "${written}"`);
}

export function parseCount(name: string, written: string | undefined): number | undefined {
  if (written === undefined || /^[1-9]\d{0,8}$/.test(written)) return written === undefined ? written : Number(written);
  throw new UsageError(`-${name} takes a number above 0, not "${written}"`);
}

export function formatFlagHelp(flags: Flags): string {
  const rows = Object.entries(flags).map(([name, flag]) => {
    const value = flag.kind === "choice" ? flag.choices.join("|") : flag.kind === "switch" ? "" : flag.value;
    const label = `  -${name} ${value}`;
    return `${label.length > 25 ? `${label}\n${" ".repeat(26)}` : label.padEnd(26)}${flag.help}`;
  });
  return rows.join("\n");
}
