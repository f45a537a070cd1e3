import { create } from "../dom.ts";
import type { Emitter } from "../emitter.ts";
import { findFeature, loadFeature } from "../features.ts";
import type { refreshParticipation } from "../participation.ts";
import type { StageContext } from "../stage/commands.ts";
import { isFollower } from "../stage/state.ts";
import { contentUrl } from "../urls.ts";
import { waitForLoad } from "./head.ts";

const findRefresh = () => findFeature<typeof refreshParticipation>("participation");

/** A browser does not ask again for a module that has failed, so each further attempt has a URL of its own. */
async function load(attempt: number): Promise<void> {
  const urlOf = (path: string) => contentUrl(`-/static/${path}`).pathname + (attempt > 0 ? `?${attempt}` : "");
  const link = create("link", { rel: "stylesheet", href: urlOf("styles/participation.css"), "data-ui": true });
  document.querySelector("link[rel=stylesheet]")?.after(link);
  await waitForLoad(link);
  await loadFeature(create("script", { src: urlOf("scripts/participation.js") }));
}

/** Starts the script for polls and questions. A talk without a poll loads it only once there is an audience. */
export function startParticipation(stage: StageContext, patched: Emitter<void>): void {
  const refresh = () => findRefresh()?.(stage);
  let [attempts, isLoading] = [0, false];
  stage.connection.messages.listen(async (message) => {
    const hasAudience = isFollower || (message.kind === "audience" && message.followers > 0);
    const hasConsole = "windows" in message && message.windows.some(({ view }) => view === "presenter");
    if (!(hasAudience || hasConsole) || isLoading || findRefresh()) return;
    isLoading = true;
    await load(attempts++);
    isLoading = false;
    refresh();
  });
  patched.listen(refresh);
  refresh();
}
