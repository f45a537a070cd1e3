import { once } from "node:events";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { expectReleased, fixture, startServer } from "./support.ts";

const site = ["-content", fixture("site"), "-sandbox", "wasm"];
const viewer = { "x-forwarded-for": "192.0.2.7" };

async function answersOf(server, paths, headers = {}) {
  const answers = {};
  for (const path of paths) {
    const response = await server.get(path, headers);
    const type = response.headers.get("content-type")?.split(";")[0];
    const location = response.headers.get("location") ?? undefined;
    const json = type?.endsWith("json") ? await response.json() : undefined;
    answers[path] = location ? { status: response.status, location } : { status: response.status, type, json };
  }
  return answers;
}

test("documents in each syntax, with present.toml, give the released trees", async () => {
  const server = await startServer(site);
  for (const path of ["tides.slide", "legacy.slide", "log.md", "more/knots.article", "more/ropes.article"]) {
    const deck = await server.json(`/-/api/doc/${path}?as=json`);
    expect(deck.diagnostics).toEqual([]);
    expectReleased(`tree-${path.replace("more/", "")}`, deck);
  }
});

test("the query route gives the released answers", async () => {
  const server = await startServer(site);
  const queries = ["?as=json", "tides.slide?section=Water&section=&as=json", "tides.slide?section=Milk&as=json"];
  const paths = [...queries, "draft.slide", "log.md?as=text", "log.md?as=pdf"].map((path) => `/-/api/doc/${path}`);
  expectReleased("query-presenter", await answersOf(server, paths));
  expectReleased("query-viewer", await answersOf(server, paths, viewer));
  expect(await server.text(paths[1], viewer)).not.toContain("estuary");
  expect(await server.text("/-/api/doc/more/knots.article?section=1&as=text")).toContain("It makes a fixed loop.");
  expect(await server.text("/-/api/doc/legacy.slide")).toContain('src="/chart.svg"');
});

test("search, feeds, health and the pages give the released answers", async () => {
  const server = await startServer([...site, "-url", "https://talks.example.test"]);
  const searches = ["q=fathoms", "q=swells&limit=1", "q=swells&offset=1", "q=estuary", "q=a&limit=x"];
  const pages = `/ /more /more/ /tides.slide /tides.slide?view=read /log.md?view=slides /old/tides /moved.md /chart.svg
    /present.toml /none /-/search?q=sea /-/documents?sort=title&page=1 /-/tags /-/tags/sea /-/authors /-/authors/ben-ito
    /-/feed.json /-/feed.atom /-/sitemap.xml /-/health /-/ready /-/static/icon.svg /-/static/themes/dark.css`;
  const paths = [...searches.map((query) => `/-/api/search?${query}`), ...pages.split(/\s+/)];
  expectReleased("routes", await answersOf(server, paths));
  const elements = async (path) => (await server.text(path)).match(/<(id|loc|title|name)>[^<]*/g);
  expectReleased("xml", { atom: await elements("/-/feed.atom"), sitemap: await elements("/-/sitemap.xml") });
});

test("/compile and /socket give the released answers", async () => {
  const server = await startServer(site);
  const program = "console.log(6 * 7); process.exit(3)";
  const compiled = await (await server.compile(program, "js")).json();
  const refusals = [
    await server.compile(program, "js", viewer),
    await fetch(`${server.origin}/compile`, { method: "POST" }),
  ];
  expectReleased("compile", { compiled, refusals: refusals.map(({ status }) => status) });

  const socket = new WebSocket(`${server.origin.replace("http", "ws")}/socket`, { origin: server.origin });
  const messages = { plain: [], input: [], killed: [] };
  socket.on("message", (data) => {
    const message = JSON.parse(data);
    messages[message.Id].push(message);
    if (message.Id === "killed" && message.Kind === "stdout") send({ Id: "killed", Kind: "kill" });
  });
  const send = (message) => socket.send(JSON.stringify(message));
  await once(socket, "open");
  const run = (Id, Body, Options) => send({ Id, Kind: "run", Lang: "js", Body, Options });
  run("plain", "console.error('hi')");
  run("input", "process.stdin.on('data', (text) => console.log(String(text)))", { Input: true, Progress: true });
  send({ Id: "input", Kind: "stdin", Body: "typed" });
  send({ Id: "input", Kind: "eof" });
  run("killed", "console.log('going'); setInterval(() => {}, 1000)", { Progress: true });
  await expect.poll(() => Object.values(messages).map((each) => each.at(-1)?.Kind)).toEqual(["end", "end", "end"]);
  socket.close();
  expectReleased("socket", messages);
});

test("a hosted server that is set up by the config file gives the released answers", async () => {
  const server = await startServer(["-config", fixture("config.toml")]);
  const paths = ["-/health", "-/ready", "log.md", "draft.slide", "-/metrics", "-/account"].map(
    (path) => `/talks/${path}`,
  );
  const as = (user) => answersOf(server, paths, { "x-forwarded-user": user });
  expectReleased("hosted", {
    stranger: await answersOf(server, paths),
    outsider: await as("eve@other.test"),
    viewer: await as("ben@example.test"),
    presenter: await as("ada@example.test"),
  });
  // A feed answers 503 until the whole library has been read.
  await expect.poll(() => server.status("/talks/-/feed.json?token=0123456789abcdef")).toBe(200);
  const metrics = await server.text("/talks/-/metrics", { authorization: "Bearer 0123456789abcdef" });
  const types = Array.from(metrics.matchAll(/^# TYPE (present_\w+) (\w+)/gm), ([, name, type]) => [name, type]);
  expectReleased("metrics", Object.fromEntries(types));
});
