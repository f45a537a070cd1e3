import { RunRefusedError } from "./submission.ts";

/** The fields of an object, or of the JSON for one. Anything else has none. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  try {
    const parsed: unknown = typeof value === "string" ? JSON.parse(value) : value;
    return typeof parsed === "object" ? { ...parsed } : {};
  } catch {
    return {};
  }
}

/** A client in Go sends an empty string or null for what it leaves out. */
export function optionalText(fields: Record<string, unknown>, name: string): string | undefined {
  const value = fields[name] ?? "";
  if (typeof value !== "string") throw new RunRefusedError("invalid", `${name} must be a string.`);
  return value || undefined;
}
