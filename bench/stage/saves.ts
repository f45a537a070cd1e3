/** Measures how soon a save shows, in talks of several sizes. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { measureInTurns, report } from "../support/report.ts";

const [SAVES, TABLE_SAVES, ROWS] = [21, 5, 5000];

/** The word stands on slide 15. */
export function talk(slides: number, word: string): string {
  const slide = (number: number) =>
    `## Slide ${number}\n\n- One point\n- ${number === 15 ? word : "Another"}\n\n` +
    `\`\`\`go\nfunc step${number}(n int) int {\n\treturn n * ${number}\n}\n\`\`\`\n`;
  return `# A talk\n\n${Array.from({ length: slides - 2 }, (_, index) => slide(index + 2)).join("\n")}`;
}

/** Follows a talk of 30 slides as its slide 30. */
function table(word: string): string {
  const rows = Array.from({ length: ROWS }, (_, row) => `| ${row} | Name ${row} | ${row * 7} | Some words here |\n`);
  return `\n## Table\n\n| ${word} | Name | Count | Remark |\n| - | - | - | - |\n${rows.join("")}`;
}

/** Returns a script that resolves to the time just after the first frame that shows the word on the current slide. */
const createPaintWatcher = (word: string) => `new Promise((resolve) => {
  const look = () => document.querySelector(".ready .current")?.textContent.includes("${word}")
    ? setTimeout(() => resolve(Date.now())) : requestAnimationFrame(look);
  look();
})`;

export async function measureSaves(browser: Browser, origin: string, folder: string): Promise<void> {
  let saves = 0;
  /** Opens a talk at a slide. Returns how long that took, and a function that times one save. */
  const open = async (name: string, slide: number, source: (word: string) => string) => {
    const [file, page] = [join(folder, name), await browser.newPage()];
    writeFileSync(file, source("first."));
    await delay(100);
    await (await fetch(`${origin}/${name}`)).text();
    const opened = Date.now();
    await page.goto(`${origin}/${name}#${slide}`);
    await page.evaluate("document.fonts.ready.then(() => {})");
    const loadMs = (await page.evaluate<number>(createPaintWatcher("first."))) - opened;
    const save = async () => {
      const word = `word${saves++}.`;
      const [text, painted] = [source(word), page.evaluate<number>(createPaintWatcher(word))];
      await delay(200);
      const saved = Date.now();
      writeFileSync(file, text);
      return (await painted) - saved;
    };
    return { page, loadMs, save };
  };

  const short = await open("short.slide", 15, (word) => talk(30, word));
  const long = await open("long.slide", 15, (word) => talk(500, word));
  const [shortMs = 0, longMs = 0] = await measureInTurns(SAVES, [short.save, long.save]);
  report("Save to visible change, 30 slides, median", shortMs, " ms", { atMost: 100 });
  report("The same in 500 slides, to that", longMs / shortMs, "×", { atMost: 2 }, `${longMs} ms`);
  for (const { page } of [short, long]) await page.close();

  const cases = [
    ["on another slide", 15, (word: string) => talk(30, word) + table("Number")],
    ["on the slide shown", 30, (word: string) => talk(30, "Another") + table(word)],
  ] as const;
  for (const [place, slide, source] of cases) {
    const { page, loadMs, save } = await open(`table-${slide}.slide`, slide, source);
    const [saveMs = 0] = await measureInTurns(TABLE_SAVES, [save]);
    report(`A table of ${ROWS} rows ${place}, load`, loadMs, " ms");
    report(`A table of ${ROWS} rows ${place}, save`, saveMs, " ms");
    await page.close();
  }
}
