import { Snippets } from "./code/snippets.ts";
import { Connection } from "./live/connection.ts";
import { keepPlace } from "./live/place.ts";
import { Updates } from "./live/updates.ts";
import { announceSlides } from "./stage/announcer.ts";
import { stageCommands } from "./stage/commands.ts";
import { turnByGestures } from "./stage/gestures.ts";
import { keepHash, positionOf } from "./stage/hash.ts";
import { listenToKeys } from "./stage/keys.ts";
import { Layout } from "./stage/layout.ts";
import { manageMedia } from "./stage/media.ts";
import { Show } from "./stage/show.ts";
import { html, isConsole, isFollower, isOn, turn } from "./stage/state.ts";
import { Turning } from "./stage/turning.ts";
import { Views } from "./stage/views.ts";
import { Bus } from "./sync/bus.ts";
import { follow } from "./sync/following.ts";
import { Leading } from "./sync/leading.ts";
import { mirrorVideos } from "./sync/videos.ts";
import { keepAwake } from "./tools/awake.ts";
import { addToolbar } from "./tools/toolbar.ts";

const connection = new Connection(isFollower ? "follow" : "lead");
const updates = new Updates(connection);
const show = new Show(document.querySelector<HTMLElement>(".slides") ?? document.body);
const bus = new Bus();
const layout = new Layout(show);
const views = new Views(show, layout);
const turning = new Turning(show, bus);
const stage = { show, bus, connection, layout, views, turning };

const snippets = new Snippets(show.root);
snippets.changes.listen((event) => bus.tell({ kind: "snippet", ...event }));
bus.on("snippet", (event) => snippets.apply(event));
bus.cleared.listen(() => snippets.forget());
show.chosen.listen((position) => bus.tell({ kind: "position", ...position }));
bus.on("position", (position) => show.set(position));

updates.patched.listen(() => snippets.refresh());
updates.restyled.listen(() => layout.redo());
keepPlace(show, updates, () => isOn("author"));

const commands = stageCommands(stage);
const redrawToolbar = addToolbar(show, commands);
connection.changed.listen(() => {
  turn("author", connection.rights?.author === true && !isFollower);
  redrawToolbar();
});
listenToKeys(show, commands);
turnByGestures(show, turning);
manageMedia(show);
mirrorVideos(show, bus);
announceSlides(show);
keepAwake(show);

const start = positionOf(location.hash, show);
show.set(start ?? show.position);
if (isFollower) follow(show, views, bus, connection);
else new Leading(bus, connection, { kind: "position", ...show.position });
keepHash(show);
if (isConsole) void import("./console/console.ts").then(({ openConsole }) => commands.push(...openConsole(stage)));
html.classList.add("ready");
