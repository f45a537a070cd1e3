import { queryAll } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";
import { CastPlayer } from "./cast-player.ts";

/** Manages the terminal recordings of a page. In a talk they start by themselves, and all windows play them together. */
export class CastPlayers {
  private readonly players = new WeakMap<Element, CastPlayer>();
  private talk: { slideshow: Slideshow; bus: StageBus } | undefined;
  private onStage: CastPlayer[] = [];

  refresh(): void {
    for (const element of queryAll(document, "main .terminal[data-cast]")) {
      if (this.players.has(element)) continue;
      const player = new CastPlayer(element);
      player.onOperated = () => this.broadcast(element, player);
      this.players.set(element, player);
    }
    this.playShown();
  }

  connect(slideshow: Slideshow, bus: StageBus): void {
    this.talk = { slideshow, bus };
    slideshow.moved.listen(() => this.playShown());
    bus.on("video", ({ slide, video, playing, time }) => {
      const element = slide === slideshow.position.slide && this.listMedia()[video];
      if (element) this.players.get(element)?.set(playing, time);
    });
    this.playShown();
  }

  /** Recordings share the events of videos, and are numbered after the slide's videos. */
  private listMedia(): HTMLElement[] {
    const slide = this.talk?.slideshow.current;
    return slide ? [...queryAll(slide, ".content video"), ...queryAll(slide, ".content [data-cast]")] : [];
  }

  private broadcast(element: HTMLElement, { isPlaying: playing, time }: CastPlayer): void {
    const video = this.listMedia().indexOf(element);
    if (!this.talk || video < 0) return;
    this.talk.bus.broadcast({ kind: "video", slide: this.talk.slideshow.position.slide, video, playing, time });
  }

  /** Starts the recordings that have just come into view, and stops those that have left it. */
  private playShown(): void {
    const media = isOn("stage") || isOn("in-step") ? this.listMedia() : [];
    const shown = media.flatMap((element) => (!element.closest(".later") && this.players.get(element)) || []);
    for (const player of this.onStage) if (!shown.includes(player)) player.reset();
    const mayMove = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    for (const player of shown) if (mayMove && !this.onStage.includes(player)) player.set(true, 0);
    this.onStage = shown;
  }
}
