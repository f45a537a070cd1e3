/** How the time and memory of a first request grow with ten times the slides, lines, includes or files. */
import { median, report } from "./support/report.ts";
import { withFolder } from "./support/scratch.ts";
import { residentMegabytes, startPresent, timedGet } from "./support/servers.ts";

const ROUNDS = 3;
const each = (count: number, make: (index: number) => string) => Array.from({ length: count }, (_, at) => make(at));
const slide = (at: number) => `## Slide ${at}\n\nSome *text*, and [a link](#slide-1).\n\n- One\n- Two\n`;
const talk = (body: string[]) => `# Talk\n\n${body.join("\n")}`;

const cases: { name: string; count: number; page: string; files(count: number): Record<string, string> }[] = [
  { name: "slides", count: 200, page: "/a.slide", files: (count) => ({ "a.slide": talk(each(count, slide)) }) },
  {
    name: "lines of one section",
    count: 2000,
    page: "/a.article",
    files: (count) => ({ "a.article": talk(["## One", ...each(count, (at) => `Line ${at} has *some* \`text\`.\n`)]) }),
  },
  {
    name: "includes",
    count: 200,
    page: "/a.slide",
    files: (count) => ({
      "a.slide": talk(each(count, (at) => `## Slide\n\n.code ${at}.go /^func/,/^}/\n`)),
      ...Object.fromEntries(
        each(count, String).map((at) => [`${at}.go`, `package p\n\nfunc f() int {\n\treturn ${at}\n}\n`]),
      ),
    }),
  },
  {
    name: "files in a listing",
    count: 500,
    page: "/many/",
    files: (count) => Object.fromEntries(each(count, String).map((at) => [`many/${at}.slide`, talk([slide(1)])])),
  },
];

/** On a server that has shown a small page of each kind, so that loading code is not counted. */
function measure(page: string, files: Record<string, string>) {
  const small = { "small/a.slide": talk([slide(1), ".code a.go /a/"]), "small/a.go": "a" };
  return withFolder({ ...files, ...small }, async (folder) => {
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
