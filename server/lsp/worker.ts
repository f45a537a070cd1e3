import { parentPort, workerData } from "node:worker_threads";
import type { Position } from "vscode-languageserver";
import { Site } from "../check/site.ts";
import { messageOf } from "../deck/diagnostics.ts";
import { normalize } from "../decode.ts";
import { loadPlugins } from "../library/plugin-modules.ts";
import type { Stamps } from "../library/stamps.ts";
import { Workshop } from "../library/workshop.ts";
import { builtInCommands } from "../parse/commands/index.ts";
import { BufferedRoot, type Buffers } from "./buffered-root.ts";
import { type QuestionName, questions } from "./questions.ts";
import type { RootedPath } from "./roots.ts";

export interface Question extends RootedPath {
  name: QuestionName;
  buffers: Buffers;
  position: Position;
}

/** `stamps` holds every file that the answer rests on. */
export type Reply<Answer = unknown> = { answer: Answer; stamps: Stamps } | { failure: string };

const plugins = workerData as string[];
const workshops = new Map<string, Workshop>();

async function answer({ name, folder, path, buffers, position }: Question): Promise<Reply> {
  const workshop = workshops.get(folder) ?? new Workshop({ folder, rootUrl: "/", plugins, play: true });
  workshops.set(folder, workshop);
  const root = new BufferedRoot(folder, buffers);
  // Heads are remembered by the state of the disk, which says nothing of a buffer.
  const forgetBuffered = () => {
    for (const file of [...workshop.heads.keys()]) if (buffers.has(root.absolute(file))) workshop.heads.delete(file);
  };
  try {
    forgetBuffered();
    const desk = await workshop.open(root);
    const commands = [...builtInCommands, ...(await loadPlugins(plugins)).commands];
    const text = normalize(buffers.get(root.absolute(path)) ?? "");
    const subject = { site: new Site(desk), path, text, commands, position };
    return { answer: await questions[name](subject), stamps: desk.files.stamps };
  } catch (error) {
    return { failure: messageOf(error) };
  } finally {
    forgetBuffered();
  }
}

parentPort?.on("message", async (question: Question) => parentPort?.postMessage(await answer(question)));
