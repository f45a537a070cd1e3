import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { createServer } from "../../server/app.ts";
import { storeInFiles } from "../../server/participation/file-store.ts";
import { RecordSet, SESSION_GAP_MS } from "../../server/participation/record-set.ts";
import { RETENTION_MS } from "../../server/participation/records.ts";
import { crash, restart } from "../browser/stage-support.ts";
import { startApp } from "../support/app.ts";
import { createTempFolder } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import { ask, files, joinAsConsole, joinAsListener, readPollIds, vote } from "./support.ts";

test("what the server has confirmed outlasts its crash, and nothing is written into the content", async () => {
  const server = await serveFiles(files, ["-play=false"]);
  const { origin, folder } = server;
  const [console, one, [lunch]] = await Promise.all([
    joinAsConsole(origin),
    joinAsListener(origin),
    readPollIds(origin),
  ]);
  await console.act({ kind: "show-poll", poll: lunch });
  await Promise.all([vote(one, lunch, 2), ask(one, "Why?")]);
  await crash(server);
  await restart(server);
  const { view } = await joinAsConsole(origin);
  expect([view.polls[lunch].counts, view.inbox[0].text]).toEqual([[0, 0, 1], "Why?"]);
  expect((await joinAsListener(origin, { secret: one.secret })).view.own.votes).toEqual({ [lunch]: 2 });
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
});

test("while the state folder cannot be written the room goes on, and nothing is confirmed or lost", async () => {
  const state = `${createTempFolder({ blocked: "" })}/blocked`;
  const { origin, logged } = await startApp(files, { state });
  const [console, one] = await Promise.all([joinAsConsole(origin), joinAsListener(origin)]);
  const asked = ask(one, "Why?");
  await console.expectView(({ isUnsaved, inbox }) => [isUnsaved, inbox.length]).toEqual([true, 1]);
  expect([logged.join(), one.received]).toEqual([
    expect.stringContaining("cannot be written"),
    expect.not.stringContaining("acted"),
  ]);
  rmSync(state);
  expect(await asked).toBeUndefined();
  await console.expectView(({ isUnsaved }) => isUnsaved).toBe(false);
});

test("a state folder inside the content is refused", async () => {
  const content = createTempFolder(files);
  await expect(createServer({ content, state: `${content}/state` })).rejects.toThrow(
    /^-state must name a folder outside/,
  );
});

test("a file of version 1 is read, without its damaged and expired lines, and is kept small", async () => {
  const folder = createTempFolder();
  const open = async () => {
    const records = new RecordSet();
    const holder = { receive: (each) => records.merge(each), listAll: () => records.records };
    const store = storeInFiles(folder, "site", () => {})("/t.slide", holder);
    await store.ready;
    return { records, write: (facts) => store.write(records.write(facts)) };
  };
  await (await open()).write([{ kind: "mute", listener: "a", on: true }]);
  const file = `${folder}/rooms-v1/${readdirSync(`${folder}/rooms-v1`)[0]}`;
  const line = (listener, time) => `{"kind":"name","listener":"${listener}","name":"N","session":1,"time":${time}}`;
  writeFileSync(file, `${line("old", Date.now() - RETENTION_MS)}\n${line("new", Date.now())}\nnull\n{"kind":"na`);
  const second = await open();
  expect(readFileSync(file, "utf8")).not.toContain("old");
  appendFileSync(file, '\n{"cut off');
  for (let round = 0; round < 100; round++)
    await second.write([{ kind: "offer", exercise: "e", listener: "b", code: `${round}`.padEnd(20_000) }]);
  expect(readFileSync(file).length).toBeLessThan(1_100_000);
  const { records } = (await open()).records;
  expect(records.map(({ listener, code }) => [listener, code?.trim()])).toEqual([
    ["new", undefined],
    ["b", "99"],
  ]);
});

test("a long silence starts a new session, and keeps the old one", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const records = new RecordSet();
  const reveal = () => records.write([{ kind: "solution", exercise: "e", on: true }])[0].session;
  const sessions = [0, SESSION_GAP_MS - 1, SESSION_GAP_MS].map((gap) => vi.setSystemTime(Date.now() + gap) && reveal());
  expect([sessions, records.sessions.length]).toEqual([[1, 1, 2], 2]);
});

test("servers that get the same records in any order agree", () => {
  const small = fc.integer({ min: 1, max: 3 });
  const record = fc.record({
    kind: fc.constant("vote"),
    poll: fc.constant("p"),
    listener: small.map(String),
    option: small,
    session: small,
    time: small,
  });
  const contentOf = (records) => {
    const set = new RecordSet();
    set.merge(records);
    return set.sessions.map((each) => [each.size, each.records.map((one) => JSON.stringify(one)).sort()]);
  };
  const orders = fc
    .array(record)
    .chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray([...all, ...all], { minLength: 2 * all.length })));
  fc.assert(
    fc.property(orders, ([one, other]) => void expect(contentOf(other)).toEqual(contentOf(one))),
    { seed: 16 },
  );
});
