/** Tells the author what a conversion dropped or changed. `line` is a line of the original, counted from 1. */
export interface ConversionWarning {
  line: number;
  message: string;
}

export type WarningReporter = (line: number, message: string) => void;

/** Is thrown when rewriting a file would lose or change something. The file must then be left as it is. */
export class RewriteError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}
