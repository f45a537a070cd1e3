import type { CliCommand } from "../command.ts";

interface CommandEntry {
  summary: string;
  load(): Promise<{ default: CliCommand }>;
}

/** Lists the subcommands. Each is loaded only when it is used. With no subcommand, `main.ts` runs `serve.ts`. */
export const commands = new Map<string, CommandEntry>([
  ["fmt", { summary: "Even out the spacing of documents", load: () => import("./fmt.ts") }],
  ["convert", { summary: "Turn legacy syntax or another deck into Markdown", load: () => import("./convert.ts") }],
  ["new", { summary: "Write a starter talk", load: () => import("./new.ts") }],
  ["check", { summary: "Find errors, missing pictures and broken links", load: () => import("./check.ts") }],
  ["record", { summary: "Store each snippet's output, for where it cannot run", load: () => import("./record.ts") }],
  ["build", { summary: "Write a folder as a static site", load: () => import("./build.ts") }],
  [
    "export",
    { summary: "Write a document as HTML, PDF, PNG, PPTX, groff mm or RFC XML", load: () => import("./export.ts") },
  ],
  ["query", { summary: "Print a section of a document as HTML, text or JSON", load: () => import("./query.ts") }],
  ["lsp", { summary: "Be the language server of an editor", load: () => import("./lsp.ts") }],
  ["worker", { summary: "Run snippets for hosted servers", load: () => import("./worker.ts") }],
]);
