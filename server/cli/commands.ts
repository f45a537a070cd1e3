import type { Command } from "./command.ts";

interface Entry {
  summary: string;
  load(): Promise<{ default: Command }>;
}

/** The commands besides serving. Each is loaded when it is used. */
export const commands = new Map<string, Entry>([]);
