/** The options cannot work. The message is one line for the operator. */
export class OptionsError extends Error {}

/** Returns the message of whatever was thrown, which need not be an `Error`. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
