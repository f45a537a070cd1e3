import { backendChoices, type SandboxOptions } from "../../sandbox/types.ts";
import { type Flags, type FlagValues, parseDuration } from "./parse.ts";

/** Every subcommand that runs snippets has these. */
export const sandboxFlags = {
  sandbox: { kind: "choice", choices: backendChoices, help: "What confines snippets (default auto)" },
  languages: { kind: "text", value: "FILE", help: "Add the languages in this file" },
  "play-net": { kind: "switch", help: "Give snippets the network" },
  "play-files": { kind: "switch", help: "Let snippets read the talk's folder" },
  "play-timeout": { kind: "text", value: "TIME", help: "How long a snippet may run, such as 30s or 5m" },
} as const satisfies Flags;

export function parseTimeout(written: string | undefined): number | undefined {
  return parseDuration("play-timeout", written, 1);
}

export function toSandboxOptions(values: FlagValues<typeof sandboxFlags>): SandboxOptions {
  return {
    backend: values.sandbox,
    languagesFile: values.languages,
    limits: { wallSeconds: parseTimeout(values["play-timeout"]) },
    permissions: { net: values["play-net"], files: values["play-files"] },
  };
}
