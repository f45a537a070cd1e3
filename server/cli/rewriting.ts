import { messageOf } from "../deck/diagnostics.ts";
import { readSaved, type SavedText } from "../format/encoding.ts";
import { Refusal } from "../format/findings.ts";
import type { NamedDocument } from "./operands.ts";
import { Progress } from "./progress.ts";

export interface Opened extends NamedDocument, SavedText {
  /** Where it is on disk. */
  absolute: string;
  /** Writes to standard output. */
  print(text: string): void;
  /** Tells the author of a finding, which makes the status 1. */
  report(line: number, message: string): void;
}

/** Gives the exit status. A file that fails does not stop the others. */
export async function rewriteEach(documents: NamedDocument[], rewrite: (opened: Opened) => Promise<void>) {
  const progress = new Progress(documents.length);
  let status = 0;
  const complain = (message: string) => {
    progress.clear();
    console.error(message);
    status = 1;
  };
  const print = (text: string) => {
    progress.clear();
    process.stdout.write(text);
  };
  for (const named of documents) {
    const { desk, path, shown } = named;
    const report = (line: number, message: string) => complain(`${shown}:${line}: ${message}`);
    progress.step(shown);
    try {
      const absolute = desk.files.root.absolute(path);
      await rewrite({ ...named, ...readSaved(desk.files.read(path)), absolute, print, report });
    } catch (error) {
      if (error instanceof Refusal) report(error.line, `${error.message} The file is left as it is.`);
      else complain(`${shown}: ${messageOf(error)}`);
    }
  }
  progress.clear();
  return status;
}
