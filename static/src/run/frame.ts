import { type RunFrame, workerFrame } from "../../../server/protocol/run-frame.ts";
import { create } from "../dom.ts";
import { contentUrl, hasServer } from "../urls.ts";

const LOAD_TIMEOUT_MS = 10_000;

/** A worker in the frame. */
export interface IsolatedWorker {
  port: MessagePort;
  /** Called if the worker cannot be started. */
  onFailure?(message: string): void;
  terminate(): void;
}

let loading: Promise<Window> | undefined;

export function createRunFrame(
  { path, sandbox, html }: RunFrame,
  attributes: Record<string, string | boolean>,
): HTMLIFrameElement {
  // A frame that is written in place inherits the page's policy, which on a hosted server lets it run nothing.
  const source = hasServer ? { src: contentUrl(path).href } : { srcdoc: html };
  return create("iframe", { sandbox, ...attributes, ...source });
}

function loadFrame(): Promise<Window> {
  const frame = createRunFrame(workerFrame, { hidden: true, title: "Snippets" });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      loading = undefined;
      frame.remove();
      reject(new Error("Its frame did not load."));
    }, LOAD_TIMEOUT_MS);
    addEventListener("message", (event) => {
      if (!frame.contentWindow || event.source !== frame.contentWindow) return;
      clearTimeout(timer);
      resolve(frame.contentWindow);
    });
    document.body.append(frame);
  });
}

/** Starts a worker that has no origin and no network. All workers of a page share one frame. */
export async function startIsolatedWorker(source: string): Promise<IsolatedWorker> {
  loading ??= loadFrame();
  const frame = await loading;
  const [channel, control] = [new MessageChannel(), new MessageChannel()];
  frame.postMessage(source, "*", [channel.port2, control.port2]);
  const worker: IsolatedWorker = {
    port: channel.port1,
    terminate() {
      channel.port1.close();
      control.port1.postMessage(null);
      control.port1.close();
    },
  };
  control.port1.onmessage = ({ data }) => worker.onFailure?.(String(data));
  return worker;
}
