import { Snippets } from "./code/snippets.ts";
import { Emitter } from "./dom.ts";
import { Connection } from "./live/connection.ts";
import { Updates } from "./live/updates.ts";
import { markScrollers } from "./scrollers.ts";
import { startSearch } from "./search/start.ts";

// Search and the pages of tags have no file to follow.
const hasFile = document.documentElement.hasAttribute("data-path");
const patched = hasFile ? new Updates(new Connection()).patched : new Emitter<void>();
const snippets = new Snippets(document.body);
patched.listen(() => snippets.refresh());
markScrollers(document.body, patched);
startSearch(patched);
