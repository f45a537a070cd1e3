// This is the script of the language server's worker thread, which runs the handlers of `request-handlers.ts`.
import { parentPort, workerData } from "node:worker_threads";
import type { Position } from "vscode-languageserver";
import { SiteResolver } from "../check/site-resolver.ts";
import { ContentLoader } from "../content/loader.ts";
import { builtInCommands } from "../parse/commands/index.ts";
import { normalizeLineEnds } from "../util/decode.ts";
import { messageOf } from "../util/errors.ts";
import type { Fingerprints } from "../util/fingerprint.ts";
import { JobProgress } from "../util/job-progress.ts";
import { connectRpc } from "../util/rpc.ts";
import { BufferedRoot, type Buffers } from "./buffered-root.ts";
import { type LspRequestName, requestHandlers } from "./request-handlers.ts";
import type { ContentLocation } from "./roots.ts";

export interface LspWorkerData {
  plugins: string[];
  progressMemory: SharedArrayBuffer;
}

export interface LspRequest extends ContentLocation {
  name: LspRequestName;
  buffers: Buffers;
  position: Position;
}

/** `fingerprints` covers every file that the result or the failure depends on. */
export type LspResponse<Value = unknown> = ({ result: Value } | { failure: string }) & { fingerprints: Fingerprints };

const { plugins, progressMemory } = workerData as LspWorkerData;
const progress = new JobProgress(progressMemory);
const loadersByRoot = new Map<string, ContentLoader>();

async function handleRequest({ name, folder, path, buffers, position }: LspRequest): Promise<LspResponse> {
  const loader = loadersByRoot.get(folder) ?? new ContentLoader({ plugins, progress });
  loadersByRoot.set(folder, loader);
  const root = new BufferedRoot(folder, buffers);
  try {
    const content = await loader.open(root);
    const commands = [...builtInCommands, ...content.plugins.commands];
    const text = normalizeLineEnds(buffers.get(root.absolute(path)) ?? "");
    const context = { site: new SiteResolver(content), path, text, commands, position };
    return { result: await requestHandlers[name](context), fingerprints: content.files.fingerprints };
  } catch (error) {
    return { failure: messageOf(error), fingerprints: progress.fingerprints };
  }
}

export type LspWorkerMethods = { handleRequest: typeof handleRequest };

connectRpc(parentPort, { handleRequest });
