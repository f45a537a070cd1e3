import { resolve } from "node:path";
import { createConnection } from "vscode-languageserver/node";
import { resolveContent } from "../../content/resolve.ts";
import { startLanguageServer } from "../../lsp/server.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";
import { readingFlags } from "../flags/shared.ts";

export default defineCommand({
  usage: "lsp [flags]",
  about: [
    "A language server on standard input and output, for an editor to start. It gives the diagnostics of present check,",
    "the outline, completion, the included lines, and formatting. docs/reference/editors.md has the set-up.",
  ].join("\n"),
  flags: {
    ...readingFlags,
    content: { ...readingFlags.content, help: "The content root (default: that of a present.toml, or the workspace)" },
    stdio: { kind: "switch", help: "Accepted, as editors pass it" },
    // The language server's library reads this flag from the program's arguments by itself.
    clientProcessId: { kind: "text", value: "PID", help: "End when that process has ended" },
  },
  async run({ content, plugin = [] }, operands) {
    if (operands.length > 0) throw new UsageError("present lsp takes no files: the editor names them. See -help.");
    const options = {
      content: content && resolveContent(content).folder,
      plugins: plugin.map((path) => resolve(path)),
    };
    if (process.stdin.isTTY) console.error("Waiting for an editor on standard input. Ctrl-C ends it.");
    startLanguageServer(createConnection(process.stdin, process.stdout), options);
    // The connection ends the process, with the status that the protocol asks for.
    return 0;
  },
});
