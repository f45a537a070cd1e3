/** A slide as its own tool makes it. */
export interface ReferenceSlide {
  html: string;
  notes: string;
  isHidden?: boolean;
}

/** What the benchmark needs of each tool. */
export interface ReferenceTool {
  /** `repository` is a folder on disk, and `path` is the deck's path in it. */
  readSlides(repository: string, path: string): Promise<ReferenceSlide[]>;
  /** Prints the time from our start to the first page, as a ratio to the tool's. */
  measureStart?(): Promise<void>;
  close?(): Promise<void>;
}
