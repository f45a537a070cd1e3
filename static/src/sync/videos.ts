import { all } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import type { Bus } from "./bus.ts";

const DRIFT_SECONDS = 0.6;

/** Playing, pausing and seeking in one window happen in the others too. */
export function mirrorVideos(show: Show, bus: Bus): void {
  const videos = () => all<HTMLVideoElement>(show.current, ".content video");
  /** What all windows last agreed on. A player's own events about that are no news. */
  const agreed = new WeakMap<HTMLVideoElement, { playing: boolean; time: number; at: number }>();

  bus.on("video", ({ slide, video: index, playing, time }) => {
    const video = slide === show.position.slide ? videos()[index] : undefined;
    if (!video) return;
    agreed.set(video, { playing, time, at: performance.now() });
    if (!playing || Math.abs(video.currentTime - time) > DRIFT_SECONDS) video.currentTime = time;
    if (!playing) return video.pause();
    // A window that nobody has touched may play only without sound.
    video.play().catch((error: Error) => {
      if (error.name !== "NotAllowedError") return;
      video.muted = true;
      video.play().catch(() => {});
    });
  });

  const report = ({ target: video, type }: Event) => {
    if (!(video instanceof HTMLVideoElement) || !videos().includes(video)) return;
    const [playing, time, known] = [!video.paused, video.currentTime, agreed.get(video)];
    const elapsed = known?.playing ? (performance.now() - known.at) / 1000 : 0;
    const isAsAgreed = known && (type !== "seeking" || Math.abs(known.time + elapsed - time) < 2 * DRIFT_SECONDS);
    if (isAsAgreed && known.playing === playing) return;
    agreed.set(video, { playing, time, at: performance.now() });
    bus.tell({ kind: "video", slide: show.position.slide, video: videos().indexOf(video), playing, time });
  };
  for (const type of ["play", "pause", "seeking"]) show.root.addEventListener(type, report, true);
}
