/** Measures how the time and memory of a first request grow with ten times the slides, lines, includes or files. */
import { median, report } from "./support/report.ts";
import { residentMegabytes, startPresent, timedGet } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const ROUNDS = 3;
const repeat = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));
const slide = (index: number) => `## Slide ${index}\n\nSome *text*, and [a link](#slide-1).\n\n- One\n- Two\n`;
const talk = (body: string[]) => `# Talk\n\n${body.join("\n")}`;

const cases: { name: string; count: number; page: string; files(count: number): Record<string, string> }[] = [
  { name: "slides", count: 200, page: "/a.slide", files: (count) => ({ "a.slide": talk(repeat(count, slide)) }) },
  {
    name: "lines of one section",
    count: 2000,
    page: "/a.article",
    files: (count) => ({
      "a.article": talk(["## One", ...repeat(count, (index) => `Line ${index} has *some* \`text\`.\n`)]),
    }),
  },
  {
    name: "includes",
    count: 200,
    page: "/a.slide",
    files: (count) => ({
      "a.slide": talk(repeat(count, (index) => `## Slide\n\n.code ${index}.go /^func/,/^}/\n`)),
      ...Object.fromEntries(
        repeat(count, String).map((index) => [`${index}.go`, `package p\n\nfunc f() int {\n\treturn ${index}\n}\n`]),
      ),
    }),
  },
  {
    name: "files in a listing",
    count: 500,
    page: "/many/",
    files: (count) =>
      Object.fromEntries(repeat(count, String).map((index) => [`many/${index}.slide`, talk([slide(1)])])),
  },
];

/** Measures the first request for a page. The server first serves small pages, so that loading code is not counted. */
function measure(page: string, files: Record<string, string>) {
  const small = { "small/a.slide": talk([slide(1), ".code a.go /a/"]), "small/a.go": "a" };
  return withTempFolder({ ...files, ...small }, async (folder) => {
    const results = [];
    for (let round = 0; round < ROUNDS; round++) {
      const server = await startPresent(folder, ["-play=false"], "/small/a.slide");
      await timedGet(`${server.origin}/small/`);
      const { ms, status, text } = await timedGet(server.origin + page);
      if (status !== 200 || text.includes('class="diagnostic')) throw new Error(`${page} was not served whole`);
      results.push({ ms, megabytes: residentMegabytes(server, "peak") });
      await server.stop();
    }
    return { ms: median(results.map(({ ms }) => ms)), megabytes: median(results.map(({ megabytes }) => megabytes)) };
  });
}

for (const { name, count, page, files } of cases) {
  const [few, many] = [await measure(page, files(count)), await measure(page, files(10 * count))];
  for (const [what, key, unit] of [
    ["time", "ms", "ms"],
    ["peak memory", "megabytes", "MB"],
  ] as const) {
    const detail = `${many[key].toFixed(0)} ${unit} to ${few[key].toFixed(0)} ${unit}`;
    report(`${10 * count} ${name} to ${count}: ${what}`, many[key] / few[key], "×", { atMost: 12 }, detail);
  }
}
