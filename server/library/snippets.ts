import type { Deck } from "../deck/deck.ts";
import type { Code } from "../deck/nodes.ts";
import { folderOf, nameOf } from "../deck/paths.ts";
import { findAll } from "../deck/walk.ts";

export interface Snippet {
  program: string;
  language?: string;
  /** From the content root. A fence has none. */
  file?: string;
}

export type RunnableCode = Code & Snippet;

/** A fence names its language, while the sandbox goes by file extensions. */
const extensions = new Map(
  Object.entries({
    golang: "go",
    javascript: "js",
    node: "js",
    typescript: "ts",
    python: "py",
    python3: "py",
    shell: "sh",
    "c++": "cpp",
    rust: "rs",
  }),
);

export function runnableCode(deck: Deck): RunnableCode[] {
  return findAll(deck, "code").filter((code): code is RunnableCode => code.program !== undefined);
}

export function extensionFor(language = ""): string {
  const name = language.toLowerCase() || "go";
  return extensions.get(name) ?? name;
}

/** What the sandbox takes. A prebuild, a Run and a recording all come through here, so they build the same thing. */
export function programOf(snippet: Snippet, document: string | undefined, absolute: (path: string) => string) {
  const { program, language, file } = snippet;
  const folder = (path: string | undefined) => (path === undefined ? undefined : absolute(folderOf(path)));
  return {
    body: program,
    lang: extensionFor(language),
    name: file && nameOf(file),
    folders: { document: folder(document), snippet: folder(file) },
  };
}
