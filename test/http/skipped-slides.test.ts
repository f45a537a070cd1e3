import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDocument } from "../../server/parse/document.ts";
import { readFiles } from "../export/support.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";

const talk = `# Talk

## Shown

A claim[^a] about HTML.

.code t.slide

## Secret plan {.skip #plan}

.image "secret chart.svg"
.code secret.go

\`\`\`text
## secret in a fence


secret
\`\`\`

[^a]: secret footnote

*[HTML]: secret meaning

### Secret part

{.skip}
## Secret too

## Last

Text
`;
const files = { "t.slide": talk, "secret chart.svg": "<svg/>", "secret.go": "package secret" };

test("a skipped slide reaches a viewer by no route, and neither do its files", async () => {
  const { origin } = await serveFiles(files, ["-play=false"]);
  const get = (path) => fetch(origin + path, { headers: viewerHeaders });
  for (const path of ["/t.slide", "/", "/-/api/doc/t.slide", "/-/api/doc/t.slide?as=json", "/-/api/search?q=claim"]) {
    const response = await get(path);
    expect([path, response.status, /secret/i.test(await response.text())]).toEqual([path, 200, false]);
  }
  expect(await (await get("/t.slide")).text()).toContain("<h2>Last</h2>");
  for (const path of ["/secret%20chart.svg", "/secret.go"]) expect((await get(path)).status).toBe(404);
});

test("a static site leaves a skipped slide out, and fmt leaves it as it is", async () => {
  const [cwd, out] = [
    createTempFolder({ ...files, "t.slide": talk.replace(".code t.slide\n\n", "") }),
    createTempFolder(),
  ];
  await runPresent(["build", ".", "-o", out], { cwd });
  const site = Object.entries(readFiles(out)).filter(([name]) => !name.startsWith("-/static"));
  expect(site.filter((entry) => /secret/i.test(entry.join())).map(([name]) => name)).toEqual([]);
  expect(site.length).toBeGreaterThan(2);
  expect((await runPresent(["fmt", "-w", "t.slide"], { cwd })).status).toBe(0);
  expect(readFileSync(join(cwd, "t.slide"), "utf8")).toContain(
    talk.slice(talk.indexOf("## Secret plan"), talk.indexOf("## Last")),
  );
});

test.each(["{.skipped}", "{title=skip}", "\\{.skip}"])("a heading that ends in %s is shown", async (end) => {
  expect((await parseDocument(`# T\n\n## S ${end}\n`, { file: "t.slide" })).children).toHaveLength(1);
});
