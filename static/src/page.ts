import { Snippets } from "./code/snippets.ts";
import { Connection } from "./live/connection.ts";
import { Updates } from "./live/updates.ts";
import { markScrollers } from "./scrollers.ts";

const updates = new Updates(new Connection());
const snippets = new Snippets(document.body);
updates.patched.listen(() => snippets.refresh());
markScrollers(document.body, updates.patched);
