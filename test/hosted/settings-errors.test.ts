import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";
import { asUser } from "./support.ts";

const hosted = { auth: "proxy", trustProxy: ["127.0.0.1"], presenters: ["ada@example.test"] };

test.each([
  ["a syntax error", 'title = "Ours\n'],
  ["an unknown key", 'them = "dark"\n'],
])("%s in present.toml is shown to presenters and in the log, and not to viewers", async (_, settings) => {
  const files = { "present.toml": settings, "sub/t.slide": "# Talk\n" };
  const { get, logged, folder } = await startApp(files, { hosted });
  for (const path of ["/", "/sub/"])
    await get(path)
      .set(asUser("ada"))
      .expect(200, /present\.toml/);
  for (const path of ["/", "/sub/", "/sub/t.slide", "/-/documents", "/-/search?q=talk", "/none"]) {
    const { text } = await get(path).set(asUser("bob"));
    expect([path, /present\.toml/.test(text), /Talk|Not found/.test(text)]).toEqual([path, false, true]);
  }
  expect(logged.join()).toContain("present.toml:1");

  const out = join(createTempFolder(), "out");
  expect((await runPresent(["build", folder, "-o", out])).stderr).toContain("present.toml:1");
  expect(readFileSync(join(out, "index.html"), "utf8")).not.toContain("present.toml");
});
