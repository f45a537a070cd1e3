import { join } from "node:path";
import { expect, test } from "vitest";
import { applyConfig } from "../../server/cli/flags/config.ts";
import { serveFlags } from "../../server/cli/flags/serve.ts";
import { parseSiteSettings } from "../../server/parse/site-settings.ts";
import { createTempFolder } from "../support/folder.ts";
import { parseWith } from "./support.ts";

const encodings = [
  ["UTF-8 with a byte order mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", " \r\n")}`)],
  ["UTF-16 with CR", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r")}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
];

test.each(encodings)("settings are read from %s, with keys in any case", async (_, encode) => {
  const settings = await parseSiteSettings(encode('Version = 1\nTITLE = "Café"\n[Toc]\nMax = 3\n'));
  expect(settings).toMatchObject({ title: "Café", defaults: { toc: { max: 3 } }, diagnostics: [] });
  const folder = createTempFolder({ "a.toml": encode('Version = 1\nContent = "mon café"\n') });
  expect((await applyConfig(serveFlags, { config: `${folder}/a.toml` })).content).toBe(join(folder, "mon café"));
  const deck = await parseWith(encode("---\u00a0\nDraft: true\n---\u00a0\n# T\nTAGS: é\n"));
  expect(deck).toMatchObject({ settings: { draft: true }, header: { tags: ["é"] } });
});

test.each(['+++\nfooter\u00a0=\u00a0"a\u00a0b"\n+++\n', "---\nfooter:\u00a0a\u00a0b\n---\n"])(
  "a no-break space after a key is a space: %j",
  async (text) => expect(await parseWith(text)).toMatchObject({ settings: { footer: "a\u00a0b" }, diagnostics: [] }),
);
