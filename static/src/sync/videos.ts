import { queryAll } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import type { StageBus } from "./bus.ts";

const MAX_DRIFT_SECONDS = 0.6;

/** Repeats playing, pausing and seeking in the other windows. */
export function mirrorVideos(slideshow: Slideshow, bus: StageBus): void {
  const videos = () => queryAll<HTMLVideoElement>(slideshow.current, ".content video");
  /** The state that was last sent or received for each video. A player event that only confirms it is not sent on. */
  const synced = new WeakMap<HTMLVideoElement, { playing: boolean; time: number; at: number }>();

  bus.on("video", ({ slide, video: index, playing, time }) => {
    const video = slide === slideshow.position.slide ? videos()[index] : undefined;
    if (!video) return;
    synced.set(video, { playing, time, at: performance.now() });
    if (!playing || Math.abs(video.currentTime - time) > MAX_DRIFT_SECONDS) video.currentTime = time;
    if (!playing) return video.pause();
    // A window that nobody has touched may play only without sound.
    video.play().catch((error: Error) => {
      if (error.name !== "NotAllowedError") return;
      video.muted = true;
      video.play().catch(() => {});
    });
  });

  const onPlayerEvent = ({ target: video, type }: Event) => {
    if (!(video instanceof HTMLVideoElement) || !videos().includes(video)) return;
    const [playing, time, known] = [!video.paused, video.currentTime, synced.get(video)];
    const elapsed = known?.playing ? (performance.now() - known.at) / 1000 : 0;
    const isInSync = known && (type !== "seeking" || Math.abs(known.time + elapsed - time) < 2 * MAX_DRIFT_SECONDS);
    if (isInSync && known.playing === playing) return;
    synced.set(video, { playing, time, at: performance.now() });
    bus.broadcast({ kind: "video", slide: slideshow.position.slide, video: videos().indexOf(video), playing, time });
  };
  for (const type of ["play", "pause", "seeking"]) slideshow.root.addEventListener(type, onPlayerEvent, true);
}
