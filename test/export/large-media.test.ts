import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PRIVATE_EXPORT_MARK } from "../../server/content/private-exports.ts";
import { markPdf } from "../../server/export/private-mark.ts";
import { startResourceServer } from "../../server/export/resource-server.ts";
import { createTempFolder } from "../support/folder.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import { program, runPresent } from "../support/server.ts";
import { createPng } from "./pictures.ts";
import { jpeg, redVideo } from "./samples.ts";

const MB = 1_000_000;
const film = "# Talk\n\n## Film\n\n.video film.webm video/webm 400 400\n";

/** Creates a folder in which some files are made longer by a hole, which takes no room on the disk. */
function createSparseFolder(files, sizes) {
  const cwd = createTempFolder(files);
  for (const [name, size] of Object.entries(sizes)) truncateSync(join(cwd, name), size);
  return cwd;
}

/** Runs the program, and adds the peak memory of its own process, in bytes, to the result. */
async function runAndMeasure(args, cwd) {
  // On Linux, `maxRSS` starts from the size of the parent process.
  const hook = `import { readFileSync } from "node:fs";
    const kilobytes = () => process.platform === "linux"
      ? /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status"))[1]
      : process.resourceUsage().maxRSS;
    process.on("exit", () => console.log(kilobytes() * 1024));`;
  const env = { ...process.env, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(hook)}` };
  const result = await runPresent(args, { cwd, env });
  return { ...result, peak: Number(result.stdout.trim().split("\n").at(-1)) };
}

/** Starts the program, sends it a signal once `isReady` holds, and returns the signal that it died of. */
async function interrupt(args, options, signal, isReady) {
  const child = spawn(process.execPath, [program, ...args], { ...options, stdio: "ignore" });
  onTestFinished(() => child.kill("SIGKILL"));
  const closed = once(child, "close");
  await vi.waitUntil(isReady, { timeout: 25_000, interval: 25 });
  child.kill(signal);
  return (await closed)[1];
}

describe("build", () => {
  test("copies a file without holding it, and leaves it alone while it is unchanged", async () => {
    const cwd = createSparseFolder({ "in/a.slide": film, "in/film.webm": "start" }, { "in/film.webm": 250 * MB });
    const build = async () => {
      const { status, peak } = await runAndMeasure(["build", "in", "-o", "out"], cwd);
      expect([status, peak < 250 * MB]).toEqual([0, true]);
      return statSync(join(cwd, "out/film.webm"));
    };
    const { size, ino } = await build();
    expect([size, (await build()).ino]).toEqual([250 * MB, ino]);
  });

  test("copies a page that is too large to rewrite as it is, and says so", async () => {
    const page = '<img src="/p.png">';
    const files = { "in/big.html": page, "in/small.html": page, "in/p.png": "" };
    const cwd = createSparseFolder(files, { "in/big.html": 17 * MB });
    expect(await runPresent(["build", "in", "-o", "out"], { cwd })).toMatchObject({
      status: 0,
      stderr: "Notice: big.html is larger than 16 MB, so the URLs in it are left as they are.\n",
    });
    expect(readFileSync(join(cwd, "out/big.html")).equals(readFileSync(join(cwd, "in/big.html")))).toBe(true);
    expect(readFileSync(join(cwd, "out/small.html"), "utf8")).toBe('<img src="p.png">');
  });

  test("that is interrupted in a file of over 2 GB keeps the old copy, and leaves no part of the new one", async () => {
    const cwd = createTempFolder({ "in/media/film.webm": "old" });
    const [args, folder] = [["build", "in", "-o", "out"], join(cwd, "out/media")];
    await runPresent(args, { cwd });
    const names = readdirSync(folder);
    truncateSync(join(cwd, "in/media/film.webm"), 2200 * MB);
    const isCopying = () =>
      readdirSync(folder).some((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size > MB);
    expect(await interrupt(args, { cwd }, "SIGINT", isCopying)).toBe("SIGINT");
    expect([readdirSync(folder), readFileSync(join(folder, "film.webm"), "utf8")]).toEqual([names, "old"]);
  });
});

describe("one HTML file", () => {
  test("holds each file exactly, also one that a frame loads", async () => {
    const bytes = randomBytes(200_001);
    const cwd = createTempFolder({
      "a.slide": `${film}\n.iframe frame.html\n`,
      "frame.html": '<p>é</p><video src="film.webm"></video>',
      "film.webm": bytes,
    });
    await runPresent(["export", "a.slide", "-o", "a.html"], { cwd });
    const page = readFileSync(join(cwd, "a.html"), "utf8");
    const frame = Buffer.from(/data:text\/html;charset=utf-8;base64,([^"]+)/.exec(page)[1], "base64").toString();
    const url = `"data:video/webm;base64,${bytes.toString("base64")}"`;
    expect([page.includes(url), frame.includes(`<p>é</p><video src=${url}>`)]).toEqual([true, true]);
  });

  test("is written without holding its files", async () => {
    const cwd = createSparseFolder({ "a.slide": film, "film.webm": "" }, { "film.webm": 180 * MB });
    const { status, peak } = await runAndMeasure(["export", "a.slide", "-o", "a.html"], cwd);
    expect([status, peak < 180 * MB, statSync(join(cwd, "a.html")).size > 240 * MB]).toEqual([0, true, true]);
  });

  test("is refused beyond its limit, with the name of the file to blame, and the old one stays", async () => {
    const cwd = createSparseFolder({ "a.slide": film, "film.webm": "", "a.html": "old" }, { "film.webm": 30_000 * MB });
    const { status, stderr } = await runPresent(["export", "a.slide", "-o", "a.html"], { cwd });
    expect(stderr).toMatch(/^present: .* the limit is 500 MB\..* film\.webm adds 40,000 MB\. .*present build.*\n$/);
    expect([status, readFileSync(join(cwd, "a.html"), "utf8"), readdirSync(cwd).length]).toEqual([1, "old", 3]);
  });
});

test("a PPTX is written without holding a picture, and without reading a video", async () => {
  const files = { "a.slide": `${film}\n.image p.png\n`, "film.webm": "", "p.png": createPng() };
  const cwd = createSparseFolder(files, { "film.webm": 30_000 * MB, "p.png": 220 * MB });
  const { status, stderr, peak } = await runAndMeasure(["export", "a.slide", "-o", "a.pptx"], cwd);
  expect([status, stderr, peak < 220 * MB]).toEqual([0, "", true]);
  expect(Math.round(statSync(join(cwd, "a.pptx")).size / MB)).toBe(220);
});

test("the private mark goes before the last startxref, wherever the chunks end", async () => {
  const pdf = Buffer.from(`${"startxref ".repeat(300)}\nstartxref\n12\n%%EOF`);
  for (const at of [0, 1500, pdf.length - 14, pdf.length]) {
    const chunks = [];
    for await (const chunk of markPdf([pdf.subarray(0, at), pdf.subarray(at)])) chunks.push(chunk);
    expect(String(Buffer.concat(chunks))).toBe(String(pdf).replace("\nstartxref", `\n${PRIVATE_EXPORT_MARK}startxref`));
  }
});

test("the browser's server has only what is offered, and answers ranges", async () => {
  const file = join(createTempFolder({ "a.txt": "0123456789" }), "a.txt");
  const server = await startResourceServer();
  onTestFinished(server.close);
  const url = server.offer({ file, size: 10, type: "text/plain" });
  const get = async (address, range) => {
    const response = await fetch(address, { headers: range ? { range } : {} });
    return `${response.status} ${response.headers.get("content-range")} ${await response.text()}`;
  };
  expect(await get(url)).toBe("200 null 0123456789");
  expect(await get(url, "bytes=7-")).toBe("206 bytes 7-9/10 789");
  expect(await get(url, "bytes=2-3")).toBe("206 bytes 2-3/10 23");
  expect(await get(url, "bytes=10-")).toBe("416 bytes */10 ");
  expect(await get(new URL("/a.txt", url))).toBe("404 null ");
});

describe.skipIf(isMissing("chromium", "pdftoppm"))("in a browser", () => {
  test("a PDF shows the first frame of each of eight videos of 3 GB", async () => {
    const names = Array.from({ length: 8 }, (_, index) => `${index}.mp4`);
    const slides = names.map((name) => `## Film\n\n.video ${name} video/mp4 400 400\n`);
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    const cwd = createSparseFolder({ "a.slide": `# Talk\n\n${slides.join("\n")}`, ...each(redVideo) }, each(3000 * MB));
    const { status, peak } = await runAndMeasure(["export", "a.slide", "-o", "a.pdf"], cwd);
    expect([status, peak < 250 * MB]).toEqual([0, true]);
    const middles = names.map((_, index) => {
      const page = `-f ${index + 2} -l ${index + 2} -scale-to-x 100 -scale-to-y 100 -x 50 -y 50 -W 1 -H 1 a.pdf`;
      const pixel = execFileSync("pdftoppm", page.split(" "), { cwd }).subarray(-3);
      return Array.from(pixel, (value) => Math.round(value / 255)).join("");
    });
    expect(middles).toEqual(names.map(() => "100"));
  });

  test("a PDF is written without being held", async () => {
    const files = { "a.slide": "# Talk\n\n## Photo\n\n.image p.jpg\n", "p.jpg": jpeg };
    const cwd = createSparseFolder(files, { "p.jpg": 200 * MB });
    const { status, peak } = await runAndMeasure(["export", "a.slide", "-o", "a.pdf"], cwd);
    expect([status, statSync(join(cwd, "a.pdf")).size > 200 * MB]).toEqual([0, true]);
    expect(peak).toBeLessThan(200 * MB);
  });

  const listProcessesUsing = (...words) =>
    readdirSync("/proc").filter((pid) => {
      try {
        const command = readFileSync(`/proc/${Number(pid)}/cmdline`, "utf8");
        return words.every((word) => command.includes(word));
      } catch {
        return false;
      }
    });

  test.runIf(process.platform === "linux").each([
    ["SIGINT", "export a.slide -o a.pdf"],
    ["SIGTERM", "export a.slide -o a.pdf"],
    ["SIGINT", "check -fit a.slide"],
  ])("%s during present %s leaves no browser, profile or part of a file", async (signal, line) => {
    // The script keeps the page from loading, so the work cannot end before the signal.
    const cwd = createTempFolder({ "a.slide": "# Talk\n\n## One\n\n<script>for (;;);</script>\n", "a.pdf": "old" });
    const TMPDIR = createTempFolder();
    const hasPage = () => listProcessesUsing(TMPDIR, "--type=renderer").length > 0;
    expect(await interrupt(line.split(" "), { cwd, env: { ...process.env, TMPDIR } }, signal, hasPage)).toBe(signal);
    await vi.waitFor(() => expect(listProcessesUsing(TMPDIR)).toEqual([]), { timeout: 10_000 });
    expect([readdirSync(TMPDIR), readdirSync(cwd)]).toEqual([[], ["a.pdf", "a.slide"]]);
    expect(readFileSync(join(cwd, "a.pdf"), "utf8")).toBe("old");
  });

  // A longer path leaves no room for the browser's socket inside the profile, and the browser must still start.
  test.runIf(process.platform === "linux").each([
    [37, []],
    [60, ["left"]],
  ])("with a temporary folder of %i characters, a browser that leaves a file there leaves %j", async (length, left) => {
    const TMPDIR = mkdtempSync("/tmp/present-test-".padEnd(length - 6, "x"));
    onTestFinished(() => rmSync(TMPDIR, { recursive: true }));
    const browser = `#!/bin/sh\n: >"$TMPDIR/left"\nexec "${findProgram("chromium")}" "$@"\n`;
    const cwd = createTempFolder({ "a.slide": "# Talk\n", browser });
    chmodSync(join(cwd, "browser"), 0o755);
    const args = ["export", "a.slide", "-o", "a.pdf", "-browser", join(cwd, "browser")];
    const { status } = await runPresent(args, { cwd, env: { ...process.env, TMPDIR } });
    expect([status, readdirSync(TMPDIR).filter((name) => name === "left")]).toEqual([0, left]);
  });
});
