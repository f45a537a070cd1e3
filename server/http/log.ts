export type Recorder = (entry: { msg: string; level?: "info" | "warn" } & Record<string, unknown>) => void;

/** A file's name or text must not be able to steer the terminal. */
export function printable(message: string): string {
  return message.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (control) => (/\s/.test(control) ? " " : "\ufffd"));
}

/** Writes each entry as a line of JSON. */
export function jsonRecorder(write: (line: string) => void = console.log): Recorder {
  return ({ level = "info", ...entry }) => write(printable(JSON.stringify({ time: new Date(), level, ...entry })));
}
