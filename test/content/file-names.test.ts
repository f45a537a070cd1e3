import { symlinkSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { ContentRoot } from "../../server/content/content-root.ts";
import { startApp } from "../support/app.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";

test("a name is found however its accents are composed, and an extension in any case", async () => {
  const [composed, decomposed] = ["mon caf\u00e9", "mon cafe\u0301"];
  const { get, folder } = await startApp({
    [`${decomposed}/A.SLIDE`]: talkWithBody(`.code "${composed}\\${decomposed}.GO"\n\n: Secret`),
    [`${decomposed}/${decomposed}/${composed}.GO`]: "func first()",
  });
  for (const name of [composed, decomposed]) {
    const { text } = await get(encodeURI(`/${name}/A.SLIDE`));
    expect(text).toMatch(/<span class="t-keyword">func<.*first/);
    expect(text).not.toContain("Secret");
    expect((await get(encodeURI(`/${name}/${name}/${name}.GO`))).text).toBe("func first()");
  }
  writeFileSync(`${folder}/${decomposed}/${decomposed}/${composed}.GO`, "func second()");
  await expect.poll(async () => (await get(encodeURI(`/${composed}/A.SLIDE`))).text).toContain("second");
});

test("on Windows, aliases of documents and names of devices are refused", () => {
  const aliases = ["a.slide.", "a.slide ", "a.slide::$DATA", "b./a.slide", "C:/a", "CON", "b/nul.txt", "Com1 .go"];
  const root = new ContentRoot(
    createTempFolder(Object.fromEntries([...aliases, "console.go"].map((name) => [name, ""]))),
  );
  expect(root.find("CON")).toBeDefined();
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  onTestFinished(() => platform.mockRestore());
  expect([...aliases, "console.go"].filter((name) => root.find(name))).toEqual(["console.go"]);
});

test("a Windows short name is refused if the file that it stands for is private", async () => {
  const { get, folder } = await startApp({ "long name.slide": talkWithBody(": Secret"), ".private": "Secret" });
  // The system resolves an 8.3 name as it does a link.
  symlinkSync("long name.slide", `${folder}/LONGNA~1.SLI`);
  symlinkSync(".private", `${folder}/PRIVAT~1`);
  for (const path of ["/LONGNA~1.SLI", "/PRIVAT~1"]) expect((await get(path)).status).toBe(404);
});
