import { RunRefusedError } from "./submission.ts";

/** Returns the fields of an object, or of a string of JSON for one. Any other value has no fields. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  try {
    const parsed: unknown = typeof value === "string" ? JSON.parse(value) : value;
    return typeof parsed === "object" ? { ...parsed } : {};
  } catch {
    return {};
  }
}

/** Reads an optional string. A client written in Go sends an empty string or null for one that it leaves out. */
export function optionalText(fields: Record<string, unknown>, name: string): string | undefined {
  const value = fields[name] ?? "";
  if (typeof value !== "string") throw new RunRefusedError("invalid", `${name} must be a string.`);
  return value || undefined;
}
