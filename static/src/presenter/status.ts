import { create } from "../dom.ts";
import { newLinkAdvice, type ServerConnection } from "../live/connection.ts";
import { isRemote } from "../stage/state.ts";
import type { PresenterSync } from "../sync/presenter-sync.ts";

/** The slides must be gone this long before it is reported, so that a reload raises no alarm. */
const GRACE_MS = 1000;

function describeProblem(connection: ServerConnection, { session }: PresenterSync, missesSlides: boolean): string {
  if (connection.isUnpaired) return "This phone is no longer paired. Press M in the talk to pair it again.";
  if (connection.needsNewLink) return newLinkAdvice;
  if (!connection.isOpen && connection.rights) {
    if (session.others.has("slides")) return "The server is away. Your windows stay in step.";
    return "Connection lost. The projector does not move with you until it is back.";
  }
  return missesSlides ? "The projector does not move with you: its laptop is offline, or its window is closed." : "";
}

/** Creates the line that says how many people follow, or why the audience is not seeing what this window shows. */
export function createStatus(connection: ServerConnection, sync: PresenterSync): HTMLElement {
  const status = create("p", { class: "link-status", role: "status" });
  let followers = 0;
  // A presenter view on a laptop may be there just for a rehearsal, but a remote always has something to control.
  let expectsSlides = isRemote();
  let missingSince: number | undefined;
  const draw = () => {
    const hasSlides = sync.session.others.has("slides");
    expectsSlides ||= hasSlides;
    if (hasSlides || !expectsSlides) missingSince = undefined;
    else if (missingSince === undefined) {
      missingSince = performance.now();
      setTimeout(draw, GRACE_MS + 20);
    }
    const missesSlides = missingSince !== undefined && performance.now() - missingSince >= GRACE_MS;
    const problem = describeProblem(connection, sync, missesSlides);
    const text = problem || (followers > 0 ? `${followers} following` : "");
    if (status.textContent !== text) status.textContent = text;
    status.classList.toggle("trouble", problem !== "");
  };
  connection.changed.listen(draw);
  sync.changed.listen(draw);
  connection.messages.listen((message) => {
    if (message.kind !== "audience") return;
    followers = message.followers;
    draw();
  });
  draw();
  return status;
}
