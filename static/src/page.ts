import { CodeBlocks } from "./code/code-blocks.ts";
import { Emitter } from "./emitter.ts";
import { ServerConnection } from "./live/connection.ts";
import { LiveUpdates } from "./live/updates.ts";
import { makeScrollersFocusable } from "./scrollers.ts";
import { startSearch } from "./search/start.ts";

// The search page and the pages of tags have no source file to watch.
const hasFile = document.documentElement.hasAttribute("data-path");
const patched = hasFile ? new LiveUpdates(new ServerConnection()).patched : new Emitter<void>();
const codeBlocks = new CodeBlocks(document.body);
patched.listen(() => codeBlocks.refresh());
makeScrollersFocusable(document.body, patched);
startSearch(patched);
