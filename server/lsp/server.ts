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
import { DiagnosticsPublisher } from "./diagnostics-publisher.ts";
import type { LspRequestName } from "./request-handlers.ts";
import { uriToFile } from "./roots.ts";
import { Workspace } from "./workspace.ts";

export interface LanguageServerOptions {
  /** The content root, as an absolute path. */
  content?: string;
  /** Plugins come only from the command line, because opening a folder must not run its code. */
  plugins: string[];
}

interface TextDocumentParams {
  textDocument: { uri: string };
  position?: Position;
}

const initializeResult: InitializeResult = {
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
  return folders.flatMap(({ uri }) => uriToFile(uri) ?? []);
}

/** Registers the handlers of the Language Server Protocol on a connection, and starts listening. */
export function startLanguageServer(connection: Connection, { content, plugins }: LanguageServerOptions): void {
  const workspace = new Workspace(content);
  const analyzer = new DocumentAnalyzer(plugins);
  const publisher = new DiagnosticsPublisher(workspace, analyzer, (params) => void connection.sendDiagnostics(params));

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    if (capabilities.workspace?.workspaceFolders) connection.onInitialized(watchWorkspaceFolders);
    return initializeResult;
  });

  function watchWorkspaceFolders(): void {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.folders = [...workspace.folders.filter((each) => !pathsOf(removed).includes(each)), ...pathsOf(added)];
      for (const file of workspace.openDocuments.keys()) publisher.onBufferChange(file);
    });
  }

  const { documents } = workspace;
  for (const event of [documents.onDidChangeContent, documents.onDidSave, documents.onDidClose]) {
    event(({ document }) => {
      const file = uriToFile(document.uri);
      if (!file) return;
      analyzer.forgetFailure(file);
      publisher.onBufferChange(file);
    });
  }

  const createHandler =
    <Name extends LspRequestName>(name: Name) =>
    async ({ textDocument, position }: TextDocumentParams, token: CancellationToken) => {
      const request = workspace.createRequest(name, uriToFile(textDocument.uri), position);
      const response = request && (await analyzer.send(request, () => !token.isCancellationRequested));
      if (!response || "result" in response) return response?.result ?? null;
      // Only formatting is the user's own request. The others fail silently, since a diagnostic already reports the
      // cause.
      if (name !== "formatting") return null;
      throw new ResponseError(LSPErrorCodes.RequestFailed, `The document is left as it is. ${response.failure}`);
    };
  connection.onDocumentSymbol(createHandler("outline"));
  connection.onCompletion(createHandler("completion"));
  connection.onDefinition(createHandler("definition"));
  connection.onHover(createHandler("hover"));
  connection.onDocumentFormatting(createHandler("formatting"));

  documents.listen(connection);
  connection.listen();
}
