import { html } from "../stage/state.ts";

export function toggleFullScreen(): void {
  void (document.fullscreenElement ? document.exitFullscreen() : html.requestFullscreen?.())?.catch(() => {});
}
