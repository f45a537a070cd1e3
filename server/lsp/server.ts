import {
  type CancellationToken,
  type Connection,
  type InitializeResult,
  LSPErrorCodes,
  type Position,
  ResponseError,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { DocumentAnalyzer } from "./analyzer.ts";
import { Checker } from "./checker.ts";
import type { QuestionName } from "./questions.ts";
import { fileOf } from "./roots.ts";
import { Workspace } from "./workspace.ts";

export interface LanguageServerOptions {
  /** The content root, as an absolute path. */
  content?: string;
  /** Only from the command line: opening a folder must not run its code. */
  plugins: string[];
}

interface Asking {
  textDocument: { uri: string };
  position?: Position;
}

const description: InitializeResult = {
  serverInfo: { name: "present" },
  capabilities: {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    documentSymbolProvider: true,
    completionProvider: { triggerCharacters: [".", "/", "#", "("] },
    definitionProvider: true,
    hoverProvider: true,
    documentFormattingProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => fileOf(uri) ?? []);
}

export function serveLanguage(connection: Connection, { content, plugins }: LanguageServerOptions): void {
  const workspace = new Workspace(content);
  const analyzer = new DocumentAnalyzer(plugins);
  const checker = new Checker(workspace, analyzer, (params) => void connection.sendDiagnostics(params));

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    if (capabilities.workspace?.workspaceFolders) connection.onInitialized(followFolders);
    return description;
  });

  function followFolders(): void {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.folders = [...workspace.folders.filter((each) => !pathsOf(removed).includes(each)), ...pathsOf(added)];
      for (const file of workspace.open.keys()) checker.changed(file);
    });
  }

  const { documents } = workspace;
  for (const event of [documents.onDidChangeContent, documents.onDidSave, documents.onDidClose]) {
    event(({ document }) => {
      const file = fileOf(document.uri);
      if (!file) return;
      analyzer.forgetFailure(file);
      checker.changed(file);
    });
  }

  const answering =
    <Name extends QuestionName>(name: Name) =>
    async ({ textDocument, position }: Asking, token: CancellationToken) => {
      const question = workspace.question(name, fileOf(textDocument.uri), position);
      const reply = question && (await analyzer.ask(question, () => !token.isCancellationRequested));
      if (!reply || "answer" in reply) return reply?.answer ?? null;
      // Editors ask the rest unbidden, and the findings already say what is wrong.
      if (name !== "formatting") return null;
      throw new ResponseError(LSPErrorCodes.RequestFailed, `The document is left as it is. ${reply.failure}`);
    };
  connection.onDocumentSymbol(answering("outline"));
  connection.onCompletion(answering("completion"));
  connection.onDefinition(answering("definition"));
  connection.onHover(answering("hover"));
  connection.onDocumentFormatting(answering("formatting"));

  documents.listen(connection);
  connection.listen();
}
