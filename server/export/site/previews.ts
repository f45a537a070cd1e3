import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import type { LoadContext } from "../../content/load-context.ts";
import { drawTitleSlideJob } from "../../pages/jobs/preview.ts";
import { WorkerPool } from "../../pages/worker-pool.ts";
import type { TitleSlide } from "../../preview/title-slide.ts";
import { PREVIEW_ROUTE } from "../../render/site/preview-url.ts";
import type { SitePlan } from "./plan.ts";
import type { SiteBuild } from "./render-file.ts";

/** This many pictures take about as long as a thread takes to start. */
const PICTURES_PER_THREAD = 6;
const MAX_THREADS = 4;
const DEADLINE_MS = 60_000;

/** Adds the picture of a talk's title slide. Its name has a digest of the drawing, so that a later build can keep it. */
export async function planPreview(titleSlide: TitleSlide, content: LoadContext, plan: SitePlan): Promise<void> {
  const { svg, extension } = await (await import("../../preview/index.ts")).drawPreview(titleSlide, content.files);
  const [route, digest] = [PREVIEW_ROUTE + titleSlide.file, createHash("sha1").update(svg).digest("hex").slice(0, 8)];
  plan.add(route, `${route}.${digest}.${extension}`, { kind: "preview", source: titleSlide.file, titleSlide });
}

/** Writes the pictures that the output lacks. Other threads render them while this one makes the pages. */
export async function writePreviews(build: SiteBuild, signal: AbortSignal): Promise<void> {
  const { plan, output, content, options } = build;
  const queue: [sitePath: string, titleSlide: TitleSlide][] = [];
  for (const [sitePath, { titleSlide }] of plan.files) {
    if (titleSlide && !(await output.has(sitePath))) queue.push([sitePath, titleSlide]);
  }
  const threads = Math.min(MAX_THREADS, availableParallelism() - 1, Math.floor(queue.length / PICTURES_PER_THREAD));
  const setup = { folder: content.files.root.folder, plugins: [], pageOptions: options };
  const pools = Array.from({ length: threads }, () => new WorkerPool(setup, { maxWorkers: 1 }));

  const work = async (pool?: WorkerPool) => {
    for (let next = queue.pop(); next && !signal.aborted; next = queue.pop()) {
      const [sitePath, titleSlide] = next;
      const outcome = pool
        ? (await pool.run("drawTitleSlide", { titleSlide }, DEADLINE_MS)).outcome
        : { result: await drawTitleSlideJob({ titleSlide }, build) };
      if ("result" in outcome) await output.write(sitePath, outcome.result.bytes);
      else build.onNotice(`${titleSlide.file}: The title slide gets no picture: ${outcome.failure}`);
    }
  };
  const workers = threads > 0 ? pools.map(work) : [work()];
  await Promise.all(workers).finally(() => Promise.all(pools.map((pool) => pool.close())));
}
