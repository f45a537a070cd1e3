import { ContentRoot } from "../content/content-root.ts";
import { DocumentError } from "../deck/diagnostics.ts";

/** The text of each file that is open in the editor, by absolute path. */
export type Buffers = ReadonlyMap<string, string>;

/** A content root in which what the editor holds wins over the disk. */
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
      // What the server would refuse is refused here too. A file that was never saved is welcome.
      this.locate(path);
    } catch (error) {
      if (!(error instanceof DocumentError) || error.code !== "missing-file") throw error;
    }
    return Buffer.from(text).subarray(0, maxBytes);
  }
}
