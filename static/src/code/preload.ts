import { findRuntime } from "../../../server/protocol/runtimes.ts";
import { contentUrl, hasServer } from "../urls.ts";
import { importEditor } from "./editable-code.ts";
import type { CodeMarkup } from "./find-code.ts";

/** The page's own files come first. A room opens a talk all at once, so each page waits between this and twice as long. */
const DELAY_MS = 3000;
let isScheduled = false;

async function preload(language: string): Promise<void> {
  // Chromium never tries a module again once it has failed to load, so none is asked for while the server is away.
  await fetch(contentUrl("-/static/icon.svg"), { method: "HEAD", cache: "no-store" });
  await (await import("../run/browser-run.ts")).prepareRuntime("javascript");
  await (await importEditor()).loadLanguage(language);
}

/** JavaScript's runtime and the editor are small, so a page that needs them loads them while its server is still there. */
export function schedulePreload(snippets: CodeMarkup[]): void {
  const snippet = snippets.find(({ node, program }) => program && findRuntime(node.dataset.lang) === "javascript");
  if (isScheduled || !snippet || !hasServer || window !== top) return;
  isScheduled = true;
  const language = snippet.node.dataset.lang ?? "";
  // A failure is reported when the user asks for what is missing.
  setTimeout(() => preload(language).catch(() => {}), DELAY_MS * (1 + Math.random()));
}
