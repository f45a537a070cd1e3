import { backendChoices } from "../sandbox/types.ts";
import { type Flags, UsageError } from "./flags.ts";

/** Shared by the commands that run snippets. */
export const sandboxFlags = {
  sandbox: { kind: "choice", choices: backendChoices, help: "What confines snippets (default auto)" },
  languages: { kind: "text", value: "FILE", help: "Add the languages in this file" },
  "play-net": { kind: "switch", help: "Give snippets the network" },
  "play-files": { kind: "switch", help: "Let snippets read the talk's folder" },
  "play-timeout": { kind: "text", value: "TIME", help: "How long a snippet may run, such as 30s or 5m" },
} as const satisfies Flags;

/** A duration as Go writes it. A bare number is seconds. */
export function timeoutSeconds(written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s?)?$/.exec(written) ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (total > 0 && total <= 24 * 3600) return total;
  throw new UsageError(`-play-timeout takes a time of up to a day, such as 30s or 5m, not "${written}"`);
}
