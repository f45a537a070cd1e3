import { connect as connectTcp, createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { crash, expectTitle } from "../browser/stage-support.ts";
import * as room from "../participation/support.ts";
import { useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { connectLive, positionEvent } from "../support/live-client.ts";
import { isMissing } from "../support/programs.ts";
import { connectRunSocket, postCompile } from "../support/run-client.ts";
import { program, serveFiles } from "../support/server.ts";
import { asUser, behindProxyFlags, files, findFreePort, parseLog, startProgram, waitForPort } from "./support.ts";

const openPage = useBrowser();
const longRunningScript = "echo going; sleep 25";

/** Starts Valkey, two servers and some workers, which all stop when the test ends. */
async function startCluster({ workers: count = 2, flags = [], content = files } = {}) {
  const port = await findFreePort();
  const redis = ["-redis", `redis://:hunter2@127.0.0.1:${port}`];
  const startValkey = async () => {
    const args = `--port ${port} --bind 127.0.0.1 --requirepass hunter2 --save`.split(" ");
    const started = startProgram("valkey-server", [...args, ""], { cwd: createTempFolder() });
    await waitForPort(port);
    return started;
  };
  const valkey = await startValkey();
  const workers = Array.from({ length: count }, () =>
    startProgram(process.execPath, [program, "worker", ...redis, "-concurrency", "1"]),
  );
  const servers = await Promise.all([1, 2].map(() => serveFiles(content, [...behindProxyFlags, ...redis, ...flags])));
  for (const worker of workers) await expect.poll(() => worker.output).toContain("Waiting for runs");
  const countStartedRuns = (worker) => parseLog(worker).filter(({ msg }) => msg === "run").length;
  return { valkey, startValkey, workers, servers, countStartedRuns };
}

/** Returns the id that followers use to join this leader's room. */
async function getLeaderId(leader) {
  leader.send({ kind: "links", purpose: "follow" });
  return new URL((await leader.next("links")).links[0].url).searchParams.get("follow");
}

/** Starts a load balancer that sends each connection to the first server still running, and returns its origin. */
async function startLoadBalancer(servers) {
  const listener = createServer((client) => {
    const { port } = new URL(servers.find(({ child }) => !child.killed)?.origin ?? servers[0].origin);
    const upstream = connectTcp(port, "127.0.0.1");
    client.pipe(upstream).pipe(client);
    for (const [one, other] of [
      [client, upstream],
      [upstream, client],
    ])
      one.on("error", () => {}).on("close", () => other.destroy());
  });
  const port = await findFreePort();
  listener.listen(port, "127.0.0.1");
  onTestFinished(() => void listener.close());
  return `http://127.0.0.1:${port}`;
}

describe.skipIf(isMissing("valkey-server", "bwrap", "chromium"))("two servers, two workers and Valkey", () => {
  test("a worker gets the files of a viewer's snippet", async () => {
    const content = { "t.slide": "# T\n\n## S\n\n```sh play with=a.csv\ncat a.csv\n```\n", "a.csv": "é,1\n" };
    const { servers } = await startCluster({ workers: 1, content });
    const client = await connectRunSocket(servers[0].origin, asUser("bob"));
    await client.run("1", "cat a.csv\n", { Document: "t.slide" });
    expect(client.text("1", "stdout")).toBe("é,1\n");
  });

  test("votes and questions reach every server, and outlast the loss of Valkey and then of a server", async () => {
    const { servers, valkey, startValkey } = await startCluster({ workers: 0, content: room.files });
    const [one, two] = servers.map(({ origin }) => origin);
    const console = await room.joinAsConsole(one, asUser("ada"));
    const asListener = { headers: asUser("bob"), leader: await getLeaderId(console) };
    const [near, far] = await Promise.all([one, two].map((origin) => room.joinAsListener(origin, asListener)));
    const [lunch] = await room.readPollIds(one, asUser("ada"));
    await console.act({ kind: "show-poll", poll: lunch });
    await far.expectView(({ polls }) => polls[lunch]?.state).toBe("open");
    await Promise.all([room.vote(near, lunch, 0), room.vote(far, lunch, 0)]);
    await console.expectView(({ polls }) => polls[lunch].counts).toEqual([2, 0, 0]);

    await valkey.kill();
    const duringOutage = [room.vote(far, lunch, 1), room.ask(near, "Why?")];
    await startValkey();
    expect(await Promise.all(duringOutage)).toEqual([undefined, undefined]);
    await console.expectView(({ polls }) => polls[lunch].counts).toEqual([1, 1, 0]);

    await crash(servers[0]);
    far.socket.terminate();
    const again = await room.joinAsConsole(two, asUser("ada"));
    await again.expectView(({ polls, inbox }) => [polls[lunch].counts, inbox[0]?.text]).toEqual([[1, 1, 0], "Why?"]);
    expect((await room.joinAsListener(two, { ...asListener, leader: "other" })).view.polls).toEqual({});
  });

  test("runs are queued, stream output, take input and can be killed, under one shared rate limit", async () => {
    const { servers, workers } = await startCluster({ flags: ["-run-rate", "4"] });
    const [one, two] = await Promise.all(servers.map(({ origin }) => connectRunSocket(origin, asUser("ada"))));
    one.start("a", "echo ask; read name; echo hello $name", { Options: { Progress: true, Input: true } });
    one.start("b", longRunningScript);
    await Promise.all([one.waitFor("a", "stdout"), one.waitFor("b", "stdout")]);
    two.start("c", "cat", { Options: { Progress: true, Input: true } });
    for (const message of [{ Kind: "stdin", Body: "early" }, { Kind: "eof" }]) two.send({ Id: "c", ...message });
    two.start("d", "echo never");
    expect((await two.waitFor("d", "queued")).Position).toBe(2);
    two.send({ Id: "d", Kind: "kill" });
    await two.waitFor("d", "end");

    one.send({ Id: "b", Kind: "kill" });
    expect((await one.waitFor("b", "end")).Details.Outcome).toBe("killed");
    await two.waitFor("c", "end");
    one.send({ Id: "a", Kind: "stdin", Body: "you\n" });
    await one.waitFor("a", "end");
    expect([one.text("a", "stdout"), two.text("c", "stdout")]).toEqual(["ask\nhello you\n", "early"]);
    expect((await one.run("e", "true")).Body).toMatch(/4 runs a minute/);
    const outcomes = () =>
      workers
        .flatMap(parseLog)
        .flatMap(({ outcome }) => outcome ?? [])
        .sort();
    await expect.poll(outcomes).toEqual(["exited", "exited", "killed"]);
  });

  test("when a worker is killed, the run ends with a message, and nothing is run twice", async () => {
    const { servers, workers, countStartedRuns } = await startCluster();
    const client = await connectRunSocket(servers[0].origin, asUser("ada"));
    client.start("a", longRunningScript);
    await client.waitFor("a", "stdout");
    await expect.poll(() => workers.map(countStartedRuns).sort()).toEqual([0, 1]);
    const [survivor, victim] = workers.toSorted((a, b) => countStartedRuns(a) - countStartedRuns(b));
    await victim.kill();
    expect((await client.waitFor("a", "end")).Body).toMatch(/worker .* has stopped\. It was not run again/);
    await client.run("b", "echo next");
    expect([client.text("a", "stdout"), client.text("b", "stdout")]).toEqual(["going\n", "next\n"]);
    expect([await survivor.kill("SIGTERM"), countStartedRuns(survivor)]).toEqual([[0, null], 1]);
    await expect.poll(async () => (await client.run("c", "true")).Body).toMatch(/No worker is running/);
  });

  test("a talk that is given on one server is listed on the other, and followed there without a name", async () => {
    const { servers } = await startCluster({ workers: 0 });
    const list = await connectLive(servers[1].origin, { path: "" }, asUser("bob"));
    const leader = await connectLive(servers[0].origin, { part: "lead" }, asUser("ada"));
    leader.announce({ hasAudience: true });
    leader.sendEvent(positionEvent(2));
    expect((await list.next("talks")).talks).toEqual([{ path: "t.slide", leader: await getLeaderId(leader) }]);
    const follower = await connectLive(servers[1].origin, { part: "follow" }, asUser("bob"));
    expect(await follower.nextEvents("joined")).toEqual([positionEvent(2)]);
    leader.socket.close();
    expect((await list.next("talks")).talks).toEqual([]);
  });

  test("when a server is killed, its runs end, and followers reconnect to the other server at the right slide", async () => {
    const { servers, workers } = await startCluster({ workers: 1 });
    const headers = asUser("ada");
    const leader = await connectLive(servers[0].origin, { part: "lead" }, headers);
    const page = await openPage(`${await startLoadBalancer(servers)}/t.slide?follow=${await getLeaderId(leader)}`, {
      extraHTTPHeaders: asUser("bob"),
    });
    leader.sendEvent(positionEvent(2));
    await expectTitle(page).toBe("Two");
    const client = await connectRunSocket(servers[0].origin, asUser("ada"));
    client.start("a", longRunningScript);
    await client.waitFor("a", "stdout");

    await crash(servers[0]);
    const lateFollower = await connectLive(
      servers[1].origin,
      { part: "follow", leader: new URL(page.url()).searchParams.get("follow") },
      asUser("cy"),
    );
    expect(await lateFollower.nextEvents("joined")).toEqual([positionEvent(2)]);
    (await connectLive(servers[1].origin, { part: "lead" }, headers)).sendEvent(positionEvent(3));
    await expectTitle(page).toBe("Three");
    await expect.poll(() => parseLog(workers[0]).at(-1).outcome).toBe("killed");
  });

  test("a paused Valkey counts as down, and does not block the shutdown of a server or a worker", async () => {
    const { servers, workers, valkey } = await startCluster({ workers: 1 });
    const getValkeyState = async () => (await (await fetch(`${servers[0].origin}/-/ready`)).json()).redis;
    onTestFinished(() => void valkey.child.kill("SIGCONT"));
    valkey.child.kill("SIGSTOP");
    (await connectRunSocket(servers[1].origin, asUser("ada"))).socket.pause();
    expect(await Promise.all([workers[0].kill("SIGTERM"), servers[1].stop()])).toEqual([[0, null], 0]);
    await expect.poll(getValkeyState).toBe("down");
    valkey.child.kill("SIGCONT");
    await expect.poll(getValkeyState).toBe("up");
  });

  test("when Valkey stops, pages are still served, and the rest recovers when it is back", async () => {
    const { servers, workers, valkey, startValkey } = await startCluster({
      workers: 1,
    });
    const [one, two] = servers.map(({ origin }) => origin);
    const leader = await connectLive(one, { part: "lead" }, asUser("ada"));
    const followParams = { part: "follow", leader: await getLeaderId(leader) };
    const remoteFollower = await connectLive(two, followParams, asUser("bob"));
    await remoteFollower.next("joined");
    leader.sendEvent(positionEvent(1));
    expect(await remoteFollower.nextEvents()).toEqual([positionEvent(1)]);
    await expect.poll(() => leader.unread.findLast(({ kind }) => kind === "audience")?.followers).toBe(1);
    const client = await connectRunSocket(one, asUser("ada"));
    client.start("a", longRunningScript);
    await client.waitFor("a", "stdout");

    await valkey.kill();
    expect((await client.waitFor("a", "end")).Body).toMatch(/connection to the workers was lost/);
    const run = (origin) => postCompile(origin, { body: "echo back", lang: "sh" }, { headers: asUser("ada") });
    expect([(await fetch(`${two}/t.slide`, { headers: asUser("bob") })).status, (await run(two)).status]).toEqual([
      200, 503,
    ]);
    expect(await (await fetch(`${one}/-/ready`)).json()).toEqual({ status: "ok", redis: "down" });
    const localFollower = await connectLive(one, followParams, asUser("cy"));
    await localFollower.next("joined");
    leader.sendEvent(positionEvent(2));
    expect(await localFollower.nextEvents()).toEqual([positionEvent(2)]);

    await startValkey();
    expect(await remoteFollower.nextEvents()).toEqual([positionEvent(2)]);
    for (const origin of [one, two])
      await expect.poll(async () => (await run(origin)).text(), { interval: 700 }).toContain("back");
    for (const { output } of [...servers, ...workers]) expect(output).not.toContain("hunter2");
    for (const server of servers) expect(parseLog(server).map(({ msg }) => msg)).toContain("Valkey is back.");
  });
});
