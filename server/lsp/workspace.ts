import { pathToFileURL } from "node:url";
import { type Position, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { QuestionName } from "./questions.ts";
import { fileOf, isOurs, rooted } from "./roots.ts";
import type { Question } from "./worker.ts";

/** What the editor has open. */
export class Workspace {
  readonly documents = new TextDocuments(TextDocument);
  /** Absolute paths. */
  folders: string[] = [];
  private readonly content: string | undefined;

  constructor(content: string | undefined) {
    this.content = content;
  }

  /** By absolute path, since clients differ in how they spell a URI. */
  get open(): Map<string, TextDocument> {
    const open = new Map<string, TextDocument>();
    for (const document of this.documents.all()) {
      const file = fileOf(document.uri);
      if (file) open.set(file, document);
    }
    return open;
  }

  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? pathToFileURL(file).href;
  }

  /** With all buffers as they are now. Undefined for a file that is not open, or is not ours. */
  question<Name extends QuestionName>(
    name: Name,
    file: string | undefined,
    position: Position = { line: 0, character: 0 },
  ): (Question & { name: Name }) | undefined {
    const buffers = new Map(Array.from(this.open, ([path, document]) => [path, document.getText()]));
    if (!file || !buffers.has(file) || !isOurs(file)) return undefined;
    return { name, ...rooted(file, this.content, this.folders), buffers, position };
  }
}
