import type { refreshChanges } from "./changes.ts";
import { CodeBlocks } from "./code/code-blocks.ts";
import { startContents } from "./contents/start.ts";
import { Emitter } from "./emitter.ts";
import { findFeature } from "./features.ts";
import { ServerConnection } from "./live/connection.ts";
import { addDraftsLink } from "./live/drafts-link.ts";
import { markLiveEntries } from "./live/live-talks.ts";
import { LiveUpdates } from "./live/updates.ts";
import type { refreshParticipation } from "./participation.ts";
import { makeScrollersFocusable } from "./scrollers.ts";
import { startSearch } from "./search/start.ts";

// The search page and the pages of tags have no source file to watch, but need to know who their reader is.
const hasFile = document.documentElement.hasAttribute("data-path");
const connection = hasFile || document.querySelector(".library-bar") ? new ServerConnection() : undefined;
const patched = connection && hasFile ? new LiveUpdates(connection).patched : new Emitter<void>();
if (connection) {
  markLiveEntries(connection, patched);
  addDraftsLink(connection, patched);
}
const codeBlocks = new CodeBlocks(document.body);
patched.listen(() => codeBlocks.refresh());
const showChanges = () => findFeature<typeof refreshChanges>("changes")?.();
showChanges();
patched.listen(showChanges);
const showPolls = () => findFeature<typeof refreshParticipation>("participation")?.();
showPolls();
patched.listen(showPolls);
makeScrollersFocusable(document.body, patched);
startSearch(patched);
startContents(patched);
