import { ContentRoot } from "../content/content-root.ts";
import { DocumentError } from "../deck/diagnostics.ts";

/** The text of each file that is open in the editor, by absolute path. */
export type Buffers = ReadonlyMap<string, string>;

/** A content root that reads the editor's unsaved text in place of the file on disk. */
export class BufferedRoot extends ContentRoot {
  private readonly buffers: Buffers;

  constructor(folder: string, buffers: Buffers) {
    super(folder);
    this.buffers = buffers;
  }

  override isUnsaved(file: string): boolean {
    return this.buffers.has(file);
  }

  override read(path: string, maxBytes?: number): Buffer {
    const text = this.buffers.get(this.absolute(path));
    if (text === undefined) return super.read(path, maxBytes);
    try {
      // This refuses the paths that the server would refuse, but allows a file that has never been saved.
      this.locate(path);
    } catch (error) {
      if (!(error instanceof DocumentError) || error.code !== "missing-file") throw error;
    }
    return Buffer.from(text).subarray(0, maxBytes);
  }
}
