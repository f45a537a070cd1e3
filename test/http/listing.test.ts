import { expect, test } from "vitest";
import { site, talk } from "./support.ts";

const full = "# Rivers\nA subtitle\n2 Jan 2006\nTags: water, maps\nSummary: Where they go.\n\nAda Author\n\n## One\n";

test("a listing shows each document's header, subfolders and the files that Go's present lists", async () => {
  const files = { "a.slide": full, "b.article": talk("Lakes"), "sub/c.slide": talk("Seas") };
  const { get } = await site({ ...files, "x.pdf": "", "y.go": "", "z.bin": "", "_own/a": "", ".git/a": "" });
  const { text } = await get("/").expect(200).expect("content-type", /html/);
  for (const shown of [
    "Rivers",
    "A subtitle",
    "2006",
    "water",
    "Where they go.",
    "Ada Author",
    "Lakes",
    "x.pdf",
    "y.go",
  ])
    expect(text).toContain(shown);
  expect(text).toContain('href="./sub/"');
  for (const unshown of ["z.bin", "_own", ".git", "./c.slide"]) expect(text).not.toContain(unshown);
});

test("a subfolder has breadcrumbs, and is reached without its slash", async () => {
  const { get } = await site({ "a b/é/c.slide": talk("Seas") });
  await get("/a%20b/%C3%A9?x=1").expect(301).expect("location", "/a%20b/%C3%A9/?x=1");
  const { text } = await get("/a%20b/%C3%A9/").expect(200);
  expect(text).toContain('href="/a%20b/"');
  expect(text).toContain("Seas");
});

test("a broken file does not break the listing, and a title stays text", async () => {
  const { get } = await site({
    "empty.slide": "",
    "binary.slide": Buffer.from([0, 255, 254, 1, 2, 0]),
    "matter.slide": "---\ntitle: [\n---\n",
    "legacy.slide": "<script>alert(1)</script>\n\n* One\n",
    "good.slide": talk("Good"),
  });
  const { text } = await get("/").expect(200);
  for (const name of ["empty", "binary", "matter", "good"]) expect(text).toContain(`${name}.slide`);
  expect(text).toContain("&lt;script&gt;alert(1)");
});

test("drafts are not listed, and a README shows with the listing", async () => {
  const { get } = await site({
    "a.slide": `---\ndraft: true\n---\n${talk("Unready")}`,
    "README.md": "# Hi\n\n*Come in*",
  });
  const { text } = await get("/");
  expect(text).not.toContain("Unready");
  expect(text).toContain("<em>Come in</em>");
});

test("a missing page offers near matches, but never a draft", async () => {
  const draft = `---\ndraft: true\n---\n${talk("D")}`;
  const { view } = await site({ "2012/concurrency.slide": talk("C"), "concurrency2.slide": draft });
  const { text } = await view("/concurency.slide").expect(404).expect("content-type", /html/);
  expect(text).toContain('href="/2012/concurrency.slide"');
  expect(text).not.toContain("concurrency2");
  expect((await view("/%3Cb%3E").expect(404)).text).toContain("&lt;b&gt;");
});

test("former addresses lead on, and never shadow a file", async () => {
  const { get } = await site({
    "new.article": "# New\nOldURL: /old\nOldURL: /kept.txt\n\n## One\n",
    "kept.txt": "kept",
    "gone.slide": "---\nredirect: /new.article\n---\n# Gone\n",
  });
  await get("/old").expect(301).expect("location", "/new.article");
  await get("/gone.slide").expect(301).expect("location", "/new.article");
  await get("/new").expect(302).expect("location", "/new.article");
  await get("/kept.txt").expect(200, "kept");
});
