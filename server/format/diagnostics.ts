/** Something to tell the author about a line of the original, counted from 1. */
export interface ConversionWarning {
  line: number;
  message: string;
}

export type WarningReporter = (line: number, message: string) => void;

/** A file is left alone, because rewriting it would lose or change something. */
export class RewriteError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}
