import { symlinkSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { applyConfig } from "../../server/cli/flags/config.ts";
import { serveFlags } from "../../server/cli/flags/serve.ts";
import { ContentRoot } from "../../server/content/content-root.ts";
import { parseSiteSettings } from "../../server/parse/site-settings.ts";
import { parseWith } from "../parse/support.ts";
import { startApp } from "../support/app.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";

const savings: [string, (text: string) => Buffer][] = [
  ["UTF-8 with a mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", " \r\n")}`)],
  ["UTF-16 with CR", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r")}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
];

test.each(savings)("settings are read from %s, with keys in any case", async (_, save) => {
  const settings = await parseSiteSettings(save('Version = 1\nTITLE = "Café"\n[Toc]\nMax = 3\n'));
  expect(settings).toMatchObject({ title: "Café", defaults: { toc: { max: 3 } }, diagnostics: [] });
  const folder = createTempFolder({ "a.toml": save('Version = 1\nContent = "mon café"\n') });
  expect((await applyConfig(serveFlags, { config: `${folder}/a.toml` })).content).toBe(`${folder}/mon café`);
  const deck = await parseWith(save("---\u00a0\nDraft: true\n---\u00a0\n# T\nTAGS: é\n"));
  expect(deck).toMatchObject({ settings: { draft: true }, header: { tags: ["é"] } });
});

test.each(['+++\nfooter\u00a0=\u00a0"a\u00a0b"\n+++\n', "---\nfooter:\u00a0a\u00a0b\n---\n"])(
  "a no-break space after a key is a space: %j",
  async (text) => expect(await parseWith(text)).toMatchObject({ settings: { footer: "a\u00a0b" }, diagnostics: [] }),
);

test("a name is found however its accents are composed, and an extension in any case", async () => {
  const [composed, apart] = ["mon caf\u00e9", "mon cafe\u0301"];
  const { get, folder } = await startApp({
    [`${apart}/A.SLIDE`]: talkWithBody(`.code "${composed}\\${apart}.GO"\n\n: Secret`),
    [`${apart}/${apart}/${composed}.GO`]: "func first()",
  });
  for (const name of [composed, apart]) {
    const { text } = await get(encodeURI(`/${name}/A.SLIDE`));
    expect(text).toMatch(/<span class="t-keyword">func<.*first/);
    expect(text).not.toContain("Secret");
    expect((await get(encodeURI(`/${name}/${name}/${name}.GO`))).text).toBe("func first()");
  }
  writeFileSync(`${folder}/${apart}/${apart}/${composed}.GO`, "func second()");
  await expect.poll(async () => (await get(encodeURI(`/${composed}/A.SLIDE`))).text).toContain("second");
});

test("on Windows, no other name leads to a document or a device", () => {
  const aliases = ["a.slide.", "a.slide ", "a.slide::$DATA", "b./a.slide", "C:/a", "CON", "b/nul.txt", "Com1 .go"];
  const root = new ContentRoot(
    createTempFolder(Object.fromEntries([...aliases, "console.go"].map((name) => [name, ""]))),
  );
  expect(root.find("CON")).toBeDefined();
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  onTestFinished(() => platform.mockRestore());
  expect([...aliases, "console.go"].filter((name) => root.find(name))).toEqual(["console.go"]);
});

test("a short name is judged by the file that it stands for", async () => {
  const { get, folder } = await startApp({ "long name.slide": talkWithBody(": Secret"), ".private": "Secret" });
  // The system resolves an 8.3 name as it does a link.
  symlinkSync("long name.slide", `${folder}/LONGNA~1.SLI`);
  symlinkSync(".private", `${folder}/PRIVAT~1`);
  for (const path of ["/LONGNA~1.SLI", "/PRIVAT~1"]) expect((await get(path)).status).toBe(404);
});
