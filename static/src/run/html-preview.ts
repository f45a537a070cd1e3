import { previewFrame } from "../../../server/protocol/run-frame.ts";
import { createRunFrame } from "./frame.ts";
import type { PreviewMessage } from "./preview/main.ts";
import { loadPreviewScript } from "./runtime-files.ts";
import { fetchSnippetFiles } from "./snippet-files.ts";

/** The preview waits for a pause of this length in the typing. */
const TYPING_PAUSE_MS = 250;

/** Shows an HTML snippet in a frame that can reach nothing. */
export class HtmlPreview {
  readonly element = createRunFrame(previewFrame, { class: "output-preview", title: "Preview" });
  private readonly content: PreviewMessage;
  private readonly listening = new AbortController();
  private timer = 0;

  private constructor(script: string, content: PreviewMessage) {
    this.content = content;
    // A frame loads again whenever it is moved, as it is between the stage and the reading view.
    const onReady = ({ source }: MessageEvent) => {
      if (!source || source !== this.element.contentWindow) return;
      for (const message of [script, this.content]) this.element.contentWindow.postMessage(message, "*");
    };
    addEventListener("message", onReady, { signal: this.listening.signal });
  }

  static async load(paths: Record<string, string>): Promise<HtmlPreview> {
    const [script, files] = await Promise.all([loadPreviewScript(), fetchSnippetFiles(paths)]);
    return new HtmlPreview(script, { html: "", files });
  }

  show(html: string): void {
    this.content.html = html;
    clearTimeout(this.timer);
    if (this.element.isConnected)
      this.timer = setTimeout(() => this.element.contentWindow?.postMessage(this.content, "*"), TYPING_PAUSE_MS);
  }

  close(): void {
    clearTimeout(this.timer);
    this.listening.abort();
    this.element.remove();
  }
}
