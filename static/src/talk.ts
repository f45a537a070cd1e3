import type { refreshChanges } from "./changes.ts";
import { CodeBlocks } from "./code/code-blocks.ts";
import { findFeature } from "./features.ts";
import { loadFontsFor } from "./fonts.ts";
import { ServerConnection } from "./live/connection.ts";
import { markLiveTalk } from "./live/live-talks.ts";
import { startParticipation } from "./live/load-participation.ts";
import { preservePosition } from "./live/preserve-position.ts";
import { LiveUpdates } from "./live/updates.ts";
import type { openPresenterView } from "./presenter/presenter-view.ts";
import { announceSlides } from "./stage/announcer.ts";
import { advanceByItself } from "./stage/auto-advance.ts";
import { createCommands } from "./stage/commands.ts";
import { loadDeckFonts } from "./stage/deck-fonts.ts";
import { keepSlidesDormant } from "./stage/dormant-slides.ts";
import { listenToGestures } from "./stage/gestures.ts";
import { parseHash, syncHash } from "./stage/hash.ts";
import { listenToKeys } from "./stage/keys.ts";
import { StageLayout } from "./stage/layout.ts";
import { manageMedia } from "./stage/media.ts";
import { SlideNavigation } from "./stage/navigation.ts";
import { Slideshow } from "./stage/slideshow.ts";
import { html, isFollower, isOn, isPresenterView, setMode } from "./stage/state.ts";
import { playTransitions } from "./stage/transitions.ts";
import { ViewSwitcher } from "./stage/view-switcher.ts";
import { StageBus } from "./sync/bus.ts";
import { Follower } from "./sync/follower.ts";
import { currentPosition, isAheadOfPage } from "./sync/outline.ts";
import { PresenterSync } from "./sync/presenter-sync.ts";
import { mirrorVideos } from "./sync/videos.ts";
import { offerLead } from "./tools/lead-offer.ts";
import { addToolbar } from "./tools/toolbar.ts";
import { holdWakeLock } from "./tools/wake-lock.ts";

const connection = new ServerConnection(isFollower ? "follow" : "lead");
const updates = new LiveUpdates(connection);
const slideshow = new Slideshow(document.querySelector<HTMLElement>(".slides") ?? document.body);
updates.patched.listen(keepSlidesDormant(slideshow.root));
const bus = new StageBus();
const layout = new StageLayout(slideshow);
const views = new ViewSwitcher(slideshow, layout);
const navigation = new SlideNavigation(slideshow, bus);
const codeBlocks = new CodeBlocks(slideshow.root);
const sync = isFollower ? undefined : new PresenterSync(slideshow, bus, connection, codeBlocks);
const stage = { slideshow, bus, connection, layout, views, navigation, sync };

codeBlocks.changes.listen((event) => bus.broadcast({ kind: "snippet", ...event }));
bus.on("snippet", (event) => codeBlocks.apply(event));
bus.cleared.listen(() => codeBlocks.clearMirrored());
slideshow.navigated.listen(() => bus.broadcast(currentPosition(slideshow)));
bus.on("position", (position) => isAheadOfPage(position, slideshow) || slideshow.set(position));

updates.patched.listen(() => codeBlocks.refresh());
updates.restyled.listen(() => layout.invalidateAll());
preservePosition(slideshow, updates, () => isOn("author") && !sync?.isAnyoneTyping);

const commands = createCommands(stage);
const redrawToolbar = addToolbar(slideshow, commands);
connection.changed.listen(() => {
  setMode("author", connection.rights?.author === true && !isFollower);
  codeBlocks.setMayLead(connection.rights?.lead);
  redrawToolbar();
});
if (sync && !isPresenterView) commands.push(advanceByItself(slideshow, navigation));
playTransitions(slideshow);
loadDeckFonts();
updates.patched.listen(loadDeckFonts);
listenToKeys(slideshow, commands);
listenToGestures(slideshow, navigation);
manageMedia(slideshow);
mirrorVideos(slideshow, bus);
announceSlides(slideshow);
holdWakeLock(slideshow);

const start = parseHash(location.hash, slideshow);
slideshow.set(start ?? slideshow.position);
syncHash(slideshow);
const showChanges = () => findFeature<typeof refreshChanges>("changes")?.(stage);
showChanges();
updates.patched.listen(showChanges);
if (!sync) new Follower(slideshow, views, bus, connection).start();
else if (isPresenterView) {
  // A slide's notes are laid out only when it is reached, and by then the connection may be lost.
  loadFontsFor(slideshow.root.textContent ?? "");
  const open = findFeature<typeof openPresenterView>("presenter");
  commands.push(...(open?.(stage, sync) ?? []));
} else {
  offerLead(sync, slideshow, connection);
  markLiveTalk(connection, updates.patched);
}
startParticipation(stage, updates.patched);
sync?.start();
html.classList.add("ready");
