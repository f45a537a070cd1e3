import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createServer } from "../../server/index.ts";
import { createTempFolder } from "../support/folder.ts";
import { docsPage } from "./support.ts";

const { files } = docsPage("reference/long-documents.md");
const titleBlock = (more = "") => `%%%\ntitle = "Book"\nipr = "none"\n${more}%%%\n`;
const reference = '<reference anchor="k"><front><title>Secret work</title></front></reference>\n';

test("the examples show what the page says, and a book and its chapters follow their files", async ({
  onTestFinished,
}) => {
  const folder = createTempFolder({
    ...files,
    "out.md": `${titleBlock()}{{../up.md}}\n<{{.env}}\n`,
    ".env": "TOKEN",
    "plan/book.md": `${titleBlock("draft = true\n")}# Secret work\n{{one.md}}\n${reference}`,
    "plan/one.md": "See [@k](!term).\n",
    "present.toml": 'exclude = ["old/book.md"]',
    "old/book.md": `${titleBlock()}# Secret work\n{{one.md}}\n${reference}`,
    "old/one.md": "See [@k](!term).\n",
    "b/book.md": `${titleBlock()}# Basics {#b}\n\n{{ch/one.md}}\n`,
    "b/ch/one.md": "Text(!term) ![](p.png)\n\n## First\n",
    "b/p.png": "",
    "other.md": "# Other\n\n{{limits.md}}\n",
  });
  const app = await createServer({ content: folder, log() {} });
  const read = async (path) => (await app.inject(path)).body;
  onTestFinished(() => app.close());
  const shown = {
    "spec.md": ["styles/long.css", "draft-park-fair-queues-00", ">Section 2</a> has", "<tfoot>", "Appendix A", "jobs["],
    "spec.md?view=slides": ["styles/long.css", '<span class="section-number">2</span> Limits'],
    "limits.md": [">Table 1</a>", 'href="spec.md#introduction">Section 1</a>'],
    "figures.md": [">Figure 1(a)</a>", 'class="subfigures"', "<li>a stack</li>"],
    "lists.md": ['<ol type="a">', 'data-marker="ii)"'],
    "cites.md": ["Section 4 of [RFC8259]", "John Little", "Informative References"],
    "plan/one.md": ["See [k]."],
    "old/one.md": ["See [k]."],
    "b/book.md": ['src="p.png"'],
    "b/ch/one.md": ["<h1>Basics</h1>", 'Text <img src="../p.png"'],
    "b/ch/": ["Basics"],
    "-/api/search?q=draft-park-fair-queues": ["/spec.md"],
    "other.md": ["{{limits.md}}"],
  };
  for (const [path, marks] of Object.entries(shown)) {
    const page = await read(`/${path}`);
    for (const mark of marks) expect(page, path).toContain(mark);
    expect(page, path).not.toMatch(/class="diagnostic"|Secret work/);
  }
  expect(await read("/other.md")).not.toContain("long.css");
  expect((await read("/out.md")).match(/data-code="[\w-]+"|TOKEN/g)).toEqual(
    Array(2).fill('data-code="forbidden-file"'),
  );

  writeFileSync(join(folder, "limits.md"), "# Limits\n\nSee (#typo).\n");
  await expect.poll(() => read("/spec.md")).toContain('<span class="place">limits.md:3</span>');
});
