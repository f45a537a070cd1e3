import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text as readText } from "node:stream/consumers";
import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { createTalk, talkWithBody } from "../support/documents.ts";

/** Sends the path exactly as it is written. A client library would normalise it first. */
function getRawPath(origin, path) {
  return new Promise((resolve, reject) => {
    request(origin, { path }, async (reply) => resolve({ status: reply.statusCode, text: await readText(reply) }))
      .on("error", reject)
      .end();
  });
}

test("files are served with ranges and validators", async () => {
  const { get } = await startApp({ "film.webm": "\x00123456789", "main.go": "package main" });
  const { headers } = await get("/film.webm").expect(200).expect("content-type", "video/webm");
  await get("/film.webm").set("range", "bytes=2-4").expect(206).expect("content-range", "bytes 2-4/10");
  await get("/film.webm").set("if-none-match", headers.etag).expect(304);
  await get("/film.webm").set("if-modified-since", headers["last-modified"]).expect(304);
  await get("/main.go").expect(200, "package main").expect("content-type", "text/plain; charset=utf-8");
  expect(headers["x-content-type-options"]).toBe("nosniff");
});

test("nothing outside the root is served or included", async () => {
  const talkWithIncludes = talkWithBody(".code ../secret.txt\n\n.code link.txt\n\n.html up/secret.txt\n\n.code .env");
  const files = {
    "secret.txt": "TOPSECRET",
    "root/a.slide": talkWithIncludes,
    "root/.env": "TOPSECRET",
    "root/sub/b": "",
  };
  const { folder, origin, get } = await startApp(files, { contentPath: "root" });
  symlinkSync("../secret.txt", join(folder, "root/link.txt"));
  symlinkSync("..", join(folder, "root/up"));
  symlinkSync(".env", join(folder, "root/env.txt"));

  const escapingPrefixes = [
    "/../",
    "/%2e%2e/",
    "/..%2f",
    "/%252e%252e/",
    "/..%5c",
    "/sub/../../",
    "//",
    "/up/",
    "/-/static/../../",
  ];
  const paths = [
    ...escapingPrefixes.map((start) => `${start}secret.txt`),
    "/link.txt",
    "/env.txt",
    `/${folder}/secret.txt`,
    "/a%00",
  ];
  for (const path of paths) {
    const { status, text } = await getRawPath(origin, path);
    expect([path, [400, 404].includes(status), text.includes("TOPSECRET")]).toEqual([path, true, false]);
  }
  const { text } = await get("/a.slide").expect(200);
  expect(text).not.toContain("TOPSECRET");
  expect(text.match(/class="diagnostic/g)).toHaveLength(4);
});

test.each([".env", ".git/config", "a.go~", "#a.go#", "a.go.bak", ".a.go.swp", "a.slide.old", "a.slide~", "a.slide.2"])(
  "%s is never served",
  async (name) => {
    const { get } = await startApp({ [name]: "TOPSECRET" });
    await get(`/${name.replaceAll("#", "%23")}`).expect(404);
  },
);

test("a document's source is not served under any name", async () => {
  const { folder, getAsViewer } = await startApp({
    "a.slide": talkWithBody(": NOTE"),
    "B.SLIDE": talkWithBody(": NOTE"),
  });
  for (const name of ["a.txt", "a.md"]) symlinkSync("a.slide", join(folder, name));
  for (const path of [
    "/a.slide",
    "/a.slide?raw=1",
    "/a.slide/",
    "/a.slide/.",
    "/a%2eslide",
    "/B.SLIDE",
    "/a.txt",
    "/a.md",
  ])
    expect([path, (await getAsViewer(path).set("range", "bytes=0-")).text.includes("NOTE")]).toEqual([path, false]);
});

test("a named pipe or a loop of symbolic links does not hang a request", async () => {
  const { folder, get } = await startApp({ "a.slide": talkWithBody(".code pipe.go") });
  execFileSync("mkfifo", [join(folder, "pipe.go"), join(folder, "pipe.slide")]);
  symlinkSync("loop", join(folder, "loop"));
  symlinkSync(".", join(folder, "self"));
  for (const path of ["/pipe.go", "/pipe.slide", "/loop", "/nothing"]) await get(path).expect(404);
  await get("/").expect(200);
  expect((await get("/a.slide")).text).toContain("pipe.go is not an ordinary file");
});

test("when one document is served, viewers get only that document and the files that it refers to", async () => {
  const files = {
    "a.slide": talkWithBody("![](used.png)\n\n.code main.go\n\n.iframe frame.html"),
    "frame.html": '<img src="inner.png">',
    "other.slide": createTalk("Other"),
    ...Object.fromEntries(["used.png", "inner.png", "unused.png", "main.go"].map((name) => [name, "bytes"])),
  };
  const { get, getAsViewer } = await startApp(files, { contentPath: "a.slide" });
  await getAsViewer("/").expect(302).expect("location", "/a.slide");
  for (const path of ["/a.slide", "/used.png", "/frame.html", "/inner.png"]) await getAsViewer(path).expect(200);
  for (const path of ["/unused.png", "/other.slide", "/-/api/doc/other.slide"]) await getAsViewer(path).expect(404);
  expect((await getAsViewer("/othr.slide")).text).not.toContain("other.slide");
  await get("/other.slide").expect(200);
});

test("a base folder overrides views and static files one by one", async () => {
  const files = {
    "root/a.slide": createTalk("T"),
    "base/views/listing.hbs": "Mine: {{title}}",
    "base/static/icon.svg": "<svg/>",
  };
  const { folder } = await startApp(files);
  const { get } = await startApp(files, { contentPath: "root", base: join(folder, "base") });
  await get("/").expect(200, "Mine: root");
  expect(String((await get("/-/static/icon.svg")).body)).toBe("<svg/>");
  await get("/-/static/styles/talk.css").expect(200);
  expect((await get("/a.slide")).text).toContain('class="slides');
});

test.each(["a #1", "100%", "a%20b", "é?", "a+b&c;d", "a..b"])(
  "a file and a document in %s are served",
  async (name) => {
    const { get } = await startApp({ [`${name}/${name}.txt`]: "file", [`${name}/${name}.slide`]: createTalk("Found") });
    const path = `/${encodeURIComponent(name)}`.repeat(2);
    await get(`${path}.txt`).expect(200, "file");
    await get(`${path}.slide`).expect(200, /Found/);
  },
);

test("under a prefix, a link from the root leads to the content root", async () => {
  const body = '.image /a.png\n\n[b](/talks/b) <a href="/c">c</a> [d](//d.test/)';
  const { text } = await (await startApp({ "a.slide": talkWithBody(body) }, { prefix: "/talks" })).get(
    "/talks/a.slide",
  );
  for (const url of ["/talks/a.png", "/talks/b", "/talks/c", "//d.test/"]) expect(text).toContain(`="${url}"`);
});
