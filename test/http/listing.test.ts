import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { asDraft, createTalk } from "../support/documents.ts";

const talkWithFullHeader =
  "# Rivers\nA subtitle\n2 Jan 2006\nTags: water, maps\nSummary: Where they go.\n\nAda Author\n\n## One\n";

test("a listing shows each document's header, subfolders and the files that Go's present lists", async () => {
  const files = { "a.slide": talkWithFullHeader, "b.article": createTalk("Lakes"), "sub/c.slide": createTalk("Seas") };
  const { get } = await startApp({ ...files, "x.pdf": "", "y.go": "", "z.bin": "", "_own/a": "", ".git/a": "" });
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
  for (const hidden of ["z.bin", "_own", ".git", "./c.slide"]) expect(text).not.toContain(hidden);
});

test("a subfolder has breadcrumbs, and its URL without the slash redirects", async () => {
  const { get } = await startApp({ "a b/é/c.slide": createTalk("Seas") });
  await get("/a%20b/%C3%A9?x=1").expect(301).expect("location", "/a%20b/%C3%A9/?x=1");
  const { text } = await get("/a%20b/%C3%A9/").expect(200);
  expect(text).toContain('href="/a%20b/"');
  expect(text).toContain("Seas");
});

test("a broken file does not break the listing, and HTML in a title is escaped", async () => {
  const { get } = await startApp({
    "empty.slide": "",
    "binary.slide": Buffer.from([0, 255, 254, 1, 2, 0]),
    "matter.slide": "---\ntitle: [\n---\n",
    "legacy.slide": "<script>alert(1)</script>\n\n* One\n",
    "good.slide": createTalk("Good"),
  });
  const { text } = await get("/").expect(200);
  for (const name of ["empty", "binary", "matter", "good"]) expect(text).toContain(`${name}.slide`);
  expect(text).toContain("&lt;script&gt;alert(1)");
});

test("drafts are not listed, and a README shows with the listing", async () => {
  const { get } = await startApp({
    "a.slide": asDraft(createTalk("Unready")),
    "README.md": "# Hi\n\n*Come in*",
  });
  const { text } = await get("/");
  expect(text).not.toContain("Unready");
  expect(text).toContain("<em>Come in</em>");
});

test("a missing page offers near matches, but never a draft", async () => {
  const draft = asDraft(createTalk("D"));
  const { getAsViewer } = await startApp({ "2012/concurrency.slide": createTalk("C"), "concurrency2.slide": draft });
  const { text } = await getAsViewer("/concurency.slide").expect(404).expect("content-type", /html/);
  expect(text).toContain('href="/2012/concurrency.slide"');
  expect(text).not.toContain("concurrency2");
  expect((await getAsViewer("/%3Cb%3E").expect(404)).text).toContain("&lt;b&gt;");
});

test("a document's old URLs redirect, and never hide a file", async () => {
  const { get } = await startApp({
    "new.article": "# New\nOldURL: /old\nOldURL: /kept.txt\n\n## One\n",
    "kept.txt": "kept",
    "gone.slide": "---\nredirect: /new.article\n---\n# Gone\n",
  });
  await get("/old").expect(301).expect("location", "/new.article");
  await get("/gone.slide").expect(301).expect("location", "/new.article");
  await get("/new").expect(302).expect("location", "/new.article");
  await get("/kept.txt").expect(200, "kept");
});
