import { pathToFileURL } from "node:url";
import { type Position, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { LspRequestName } from "./request-handlers.ts";
import { isSupportedFile, locateInContentRoot, uriToFile } from "./roots.ts";
import type { LspRequest } from "./worker.ts";

/** Tracks the folders and documents that the editor has open. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  /** The absolute paths of the workspace folders. */
  folders: string[] = [];
  private readonly contentFolder: string | undefined;

  constructor(contentFolder: string | undefined) {
    this.contentFolder = contentFolder;
  }

  /** Returns the open documents by absolute path, since editors differ in how they spell a URI. */
  get openDocuments(): Map<string, TextDocument> {
    const open = new Map<string, TextDocument>();
    for (const document of this.documents.all()) {
      const file = uriToFile(document.uri);
      if (file) open.set(file, document);
    }
    return open;
  }

  uriOf(file: string): string {
    return this.openDocuments.get(file)?.uri ?? pathToFileURL(file).href;
  }

  /**
   * Creates a request with the current text of all buffers. Returns undefined for a file that is not open or not
   * supported.
   */
  createRequest<Name extends LspRequestName>(
    name: Name,
    file: string | undefined,
    position: Position = { line: 0, character: 0 },
  ): (LspRequest & { name: Name }) | undefined {
    const buffers = new Map(Array.from(this.openDocuments, ([path, document]) => [path, document.getText()]));
    if (!file || !buffers.has(file) || !isSupportedFile(file)) return undefined;
    return { name, ...locateInContentRoot(file, this.contentFolder, this.folders), buffers, position };
  }
}
