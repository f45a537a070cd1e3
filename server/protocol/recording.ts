export interface RecordedOutput {
  /** Milliseconds from the program's start. */
  at: number;
  stream: "stdout" | "stderr";
  text: string;
}

export type RecordedEnd = { at: number } & (
  | { kind: "exit"; status: number }
  /** A `failed` program never started, as when it does not compile. A `stopped` one did not end by itself. */
  | { kind: "failed" | "stopped"; message: string }
);

/** One recorded run of a snippet. A page holds it as JSON, in `data-recording` of the snippet's `.program`. */
export interface Recording {
  output: RecordedOutput[];
  end: RecordedEnd;
}
