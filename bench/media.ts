/** Measures how the memory and the time of the subcommands and of the server grow with the size of a talk's media. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { jpeg, redVideo } from "../test/export/samples.ts";
import { report } from "./support/report.ts";
import { program, residentMegabytes, startPresent } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const MAX_MEMORY_RATIO = 2;
const PHOTOS = 200;
const PRINT_PEAK = "--import=data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

interface Cost {
  seconds: number;
  megabytes: number;
  /** The peak of the browser's largest process, or 0 if there was no browser. */
  browserMegabytes: number;
}

/** The size in MB of the talk's one video, or of each of its photos. */
type Media = { video: number } | { photos: number };
type Measurement = (folder: string) => Promise<Cost>;

/** Writes a real video or real photos, and makes each as long as asked with a hole at its end. */
function writeTalk(folder: string, media: Media): void {
  const write = (name: string, bytes: Buffer, megabytes: number) => {
    writeFileSync(join(folder, name), bytes);
    truncateSync(join(folder, name), Math.round(megabytes * 1e6));
    return name;
  };
  // Each photo differs from the others, so that none can be stored as a repeat.
  const photo = (index: number) => Buffer.concat([jpeg, Buffer.from(String(index))]);
  const lines =
    "video" in media
      ? [`.video ${write("film.mp4", redVideo, media.video)} video/mp4`]
      : Array.from({ length: PHOTOS }, (_, index) => `.image ${write(`${index}.jpg`, photo(index), media.photos)}`);
  writeFileSync(join(folder, "t.slide"), `# Talk\n${lines.map((line) => `\n## Slide\n\n${line}\n`).join("")}`);
}

/** Returns the highest peak among the processes whose profile is in this folder. */
function findBrowserPeak(folder: string): number {
  const peaks = readdirSync("/proc").map((pid) => {
    try {
      if (!readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(`--user-data-dir=${folder}`)) return 0;
      return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
    } catch {
      return 0;
    }
  });
  return Math.max(...peaks);
}

function command(line: string): Measurement {
  return async (cwd) => {
    const started = performance.now();
    let browserMegabytes = 0;
    const timer = setInterval(() => {
      browserMegabytes = Math.max(browserMegabytes, findBrowserPeak(cwd));
    }, 200);
    const env = { ...process.env, TMPDIR: cwd };
    const child = spawn(process.execPath, [PRINT_PEAK, program, ...line.split(" ")], { cwd, env });
    const [output, errors, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    clearInterval(timer);
    if (status !== 0) throw new Error(`present ${line} failed: ${errors}`);
    const megabytes = Number(output.trim().split("\n").at(-1)) / 1024;
    return { seconds: (performance.now() - started) / 1000, megabytes, browserMegabytes };
  };
}

async function download(folder: string): Promise<Cost> {
  const server = await startPresent(join(folder, "in"), ["-play=false"], "/t.slide");
  const started = performance.now();
  const [response] = (await once(get(`${server.origin}/film.mp4`), "response")) as [IncomingMessage];
  if (response.statusCode !== 200) throw new Error(`The video got the status ${response.statusCode}`);
  await finished(response.resume());
  const seconds = (performance.now() - started) / 1000;
  const megabytes = residentMegabytes(server, "peak");
  await server.stop();
  return { seconds, megabytes, browserMegabytes: 0 };
}

/** Takes each measurement with the small media and with the large, and reports the ratios. */
async function compare(small: Media, large: Media, measurements: Record<string, Measurement>): Promise<void> {
  console.log("video" in large ? `A video of ${large.video} MB` : `${PHOTOS} photos of ${large.photos} MB`);
  await withTempFolder({ "small/in/t.slide": "", "large/in/t.slide": "" }, async (folder) => {
    writeTalk(join(folder, "small/in"), small);
    writeTalk(join(folder, "large/in"), large);
    for (const [name, measure] of Object.entries(measurements)) {
      const [from, to] = [await measure(join(folder, "small")), await measure(join(folder, "large"))];
      const ratio = (what: string, key: keyof Cost, unit: string, target?: { atMost: number }) => {
        const detail = `from ${from[key].toFixed(1)} to ${to[key].toFixed(1)} ${unit}`;
        report(`  ${name}: ${what}`, to[key] / from[key], "×", target, detail);
      };
      ratio("peak memory", "megabytes", "MB", { atMost: MAX_MEMORY_RATIO });
      if (to.browserMegabytes > 0) ratio("peak memory of the browser", "browserMegabytes", "MB");
      ratio("time", "seconds", "s");
    }
  });
}

const exportAs = (extension: string) => command(`export in/t.slide -o t.${extension}`);
const build = command("build in -o out");

await compare(
  { video: 1 },
  { video: 2200 },
  {
    build,
    "build again": build,
    PDF: exportAs("pdf"),
    "check -fit": command("check -fit in"),
    check: command("check in"),
    download,
  },
);
await compare({ video: 1 }, { video: 350 }, { HTML: exportAs("html") });
await compare({ photos: 0.024 }, { photos: 2.4 }, { PDF: exportAs("pdf"), PPTX: exportAs("pptx") });
