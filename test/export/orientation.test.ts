import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";
import { createExif, createJpeg, createPng } from "./pictures.ts";

/** For each EXIF orientation from 1 to 8, these are the colours of the upright picture's quarters, in reading order. */
const upright = ["RGBY", "GRYB", "YBGR", "BYRG", "RBGY", "BRYG", "YGBR", "GYRB"];
const colors = { "100": "R", "010": "G", "001": "B", "110": "Y" };
const [WIDTH, HEIGHT] = [320, 180];

/** Finds the coloured area of a page. Returns the colours of its quarters, and its width divided by its height. */
function describePicture(cwd, page) {
  const args = `-f ${page} -l ${page} -scale-to-x ${WIDTH} -scale-to-y ${HEIGHT} a.pdf`.split(" ");
  const pixels = execFileSync("pdftoppm", args, { cwd }).subarray(-3 * WIDTH * HEIGHT);
  const colorAt = (at) =>
    colors[Array.from(pixels.subarray(3 * at, 3 * at + 3), (value) => (value > 200 ? 1 : value < 55 ? 0 : 2)).join("")];
  const colored = Array.from({ length: WIDTH * HEIGHT }, (_, at) => at).filter(colorAt);
  const [xs, ys] = [colored.map((at) => at % WIDTH), colored.map((at) => Math.floor(at / WIDTH))];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), ys[0], ys.at(-1)];
  const corners = [top + 4, bottom - 4].flatMap((y) => [left + 4, right - 4].map((x) => colorAt(y * WIDTH + x)));
  return [corners.join(""), expect.closeTo((right - left + 1) / (bottom - top + 1), 0.7)];
}

test.skipIf(isMissing("soffice", "pdftoppm"))("a PPTX shows a photo upright for each EXIF orientation", async () => {
  const [files, slides, expected] = [{}, [], []];
  for (const [index, quarters] of upright.entries()) {
    const [value, aspect] = [index + 1, index < 4 ? 2 : 0.5];
    files[`${value}.jpg`] = createJpeg(createExif(value, index % 2 ? "II" : "MM"));
    files[`${value}.png`] = createPng(createExif(value, "MM"));
    slides.push(`.image ${value}.jpg 400 _`, `.image ${value}.png 400 _`, `.background ${value}.jpg`);
    expected.push([quarters, aspect], [quarters, aspect], [quarters, WIDTH / HEIGHT]);
  }
  const cwd = createTempFolder({
    ...files,
    "a.slide": `# Talk\n${slides.map((line) => `\n##\n\n${line}\n`).join("")}`,
  });
  expect(await runPresent(["export", "a.slide", "-o", "a.pptx"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "pdf", "a.pptx"], { cwd, stdio: "ignore" });
  expect(expected).toEqual(slides.map((_, index) => describePicture(cwd, index + 2)));
});

test("a PPTX has a turned photo without its EXIF data, and any other photo as it is", async () => {
  const files = { "turned.png": createPng(createExif(6, "II")), "damaged.png": createPng(Buffer.from("II*")) };
  const cwd = createTempFolder({ ...files, "a.slide": "# Talk\n\n## One\n\n.image turned.png\n.image damaged.png\n" });
  await runPresent(["export", "a.slide", "-o", "a.pptx"], { cwd });
  const parts = unzipSync(readFileSync(join(cwd, "a.pptx")));
  // The first picture is the background of the title slide.
  const pictures = [2, 3].map((number) => Buffer.from(parts[`ppt/media/image${number}.png`]));
  expect(pictures).toEqual([createPng(), files["damaged.png"]]);
});
