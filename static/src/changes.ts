// This feature's script serves pages with a `.morph` or a terminal recording.
import { animateBetweenSlides } from "./changes/auto-animate.ts";
import { CastPlayers } from "./changes/cast-players.ts";
import { animateMorphs } from "./changes/morphs.ts";
import { provideFeature } from "./features.ts";
import type { Slideshow } from "./stage/slideshow.ts";
import type { StageBus } from "./sync/bus.ts";

const players = new CastPlayers();
let isConnected = false;

/** A page calls this when it starts, and after each live update. */
export function refreshChanges(talk?: { slideshow: Slideshow; bus: StageBus }): void {
  players.refresh();
  if (!talk || isConnected) return;
  isConnected = true;
  players.connect(talk.slideshow, talk.bus);
  animateMorphs(talk.slideshow);
  animateBetweenSlides(talk.slideshow);
}

provideFeature("changes", refreshChanges);
