import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { processesWith, uniqueSeconds } from "../sandbox/support.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { connectRunSocket, postCompile } from "../support/run-client.ts";
import { viewerHeaders } from "../support/viewer.ts";
import { startAppWithSandbox } from "./support.ts";

const isSandboxMissing = isMissing("bwrap");
const talkFiles = { "talks/a.slide": "# A\n\n## One\n\n.play code/hi.sh\n", "talks/code/hi.sh": "echo hi\n" };
const withInput = { Options: { Progress: true, Input: true } };

describe.skipIf(isSandboxMissing)("/socket", () => {
  test("sends only output and one end message to a client that sets no options", async () => {
    const client = await connectRunSocket((await startAppWithSandbox()).origin);
    await client.run("1", "#!/bin/sh\ncat; echo out; exit 3", { Lang: undefined, Options: null });
    expect(client.messages).toEqual([
      { Id: "1", Kind: "stdout", Body: "out\n" },
      { Id: "1", Kind: "end", Body: "exit status 3" },
    ]);
  });

  test("keeps runs separate, and accepts input and a kill that are sent straight after the run", async () => {
    const client = await connectRunSocket((await startAppWithSandbox()).origin);
    client.start("reader", "tr a-z A-Z", withInput);
    client.start("sleeper", "sleep 100");
    client.send({ Id: "reader", Kind: "stdin", Body: "typed\n" });
    client.send({ Id: "reader", Kind: "eof" });
    client.send({ Id: "sleeper", Kind: "kill" });
    expect((await client.waitFor("reader", "end")).Details).toMatchObject({ Outcome: "exited", Status: 0 });
    expect(client.text("reader", "stdout")).toBe("TYPED\n");
    expect((await client.waitFor("sleeper", "end")).Details.Outcome).toBe("killed");
  });

  test("ends a run before starting another with the same id", async () => {
    const client = await connectRunSocket((await startAppWithSandbox()).origin);
    client.start("1", "sleep 100", { Options: null });
    client.start("1", "echo second", { Options: null });
    await expect.poll(() => client.messages.map(({ Body }) => Body)).toEqual(["killed", "second\n", ""]);
  });

  test("keeps working after malformed messages", async () => {
    const client = await connectRunSocket((await startAppWithSandbox()).origin);
    for (const malformed of [
      "{",
      "null",
      "7",
      "[]",
      '{"Id":7,"Kind":"run"}',
      '{"Id":"x","Kind":"stdin"}',
      Buffer.of(255),
    ]) {
      client.socket.send(malformed);
    }
    expect(await client.run("body", 7)).toMatchObject({ Body: "Body must be a string." });
    expect((await client.run("lang", "", { Lang: {} })).Details.Outcome).toBe("invalid");
    expect((await client.run("good", "true")).Body).toBe("");
  });

  test("delivers all output to a client that stops reading for a while", async () => {
    const { origin } = await startAppWithSandbox();
    const [slow, other] = [await connectRunSocket(origin), await connectRunSocket(origin)];
    slow.socket.pause();
    slow.start("1", "head -c 1000000 /dev/zero");
    expect((await other.run("1", "true")).Body).toBe("");
    slow.socket.resume();
    expect((await slow.waitFor("1", "end")).Body).toBe("");
    expect(slow.text("1", "stdout")).toHaveLength(1_000_000);
  });

  test("merges a flood of small writes, and loses none", async () => {
    const client = await connectRunSocket((await startAppWithSandbox()).origin);
    client.start("1", "seq 40000 | while read n; do echo x; echo y >&2; done", withInput);
    const { Milliseconds } = (await client.waitFor("1", "end")).Details;
    expect(client.text("1", "stdout")).toBe("x\n".repeat(40_000));
    expect(client.text("1", "stderr")).toBe("y\n".repeat(40_000));
    // A batch of 40 ms has at most eight messages.
    expect(client.messages.length).toBeLessThan(250 + Milliseconds / 5);
  });

  test("refuses another origin", async () => {
    const { origin } = await startAppWithSandbox();
    await expect(connectRunSocket(origin, { origin: "http://other.example" })).rejects.toThrow("403");
    expect((await postCompile(origin, { body: "" }, { headers: { origin: "http://other.example" } })).status).toBe(403);
  });
});

describe.skipIf(isSandboxMissing)("POST /compile", () => {
  test("answers with timed events and the status", async () => {
    const { origin } = await startAppWithSandbox();
    const answer = await (
      await postCompile(origin, { lang: "sh", body: "echo é; sleep 0.2; echo b >&2; exit 2" })
    ).json();
    const Events = [
      { Kind: "stdout", Message: "é\n" },
      { Kind: "stderr", Message: "b\n" },
    ];
    expect(answer).toMatchObject({ Errors: "", Status: 2, Events });
    expect(answer.Events[1].Delay).toBeGreaterThan(1e6);
  });

  test("accepts multipart forms and JSON, and names the field that a bad request is missing", async () => {
    const { origin } = await startAppWithSandbox();
    const form = new FormData();
    form.set("body", new Blob(["#!/bin/sh\necho hi"]));
    for (const body of [form, JSON.stringify({ Body: "#!/bin/sh\necho hi" })]) {
      expect((await (await postCompile(origin, {}, { body })).json()).Events[0].Message).toBe("hi\n");
    }
    for (const body of [undefined, "{", new URLSearchParams({ version: "2" })]) {
      const reply = await postCompile(origin, {}, { body });
      expect([reply.status, await reply.text()]).toEqual([400, expect.stringContaining("field body")]);
    }
    expect((await (await postCompile(origin, { body: "", lang: "zig" })).json()).Errors).toContain("-languages");
  });

  test("keeps the output of a program that runs out of time", async () => {
    const { origin } = await startAppWithSandbox({}, { sandbox: { limits: { wallSeconds: 0.5 } } });
    const { Errors, Events } = await (await postCompile(origin, { lang: "sh", body: "echo so far; sleep 100" })).json();
    expect(Errors).toBe("process took too long");
    expect(Events.map(({ Message }) => Message).join("")).toMatch(/^so far\n.*time limit/s);
  });
});

describe.skipIf(isSandboxMissing)("both protocols", () => {
  test("a run is killed when its connection closes", async () => {
    const { origin } = await startAppWithSandbox();
    const [first, second] = [uniqueSeconds(), uniqueSeconds()];
    const client = await connectRunSocket(origin);
    const abortController = new AbortController();
    client.start("1", `sleep ${first}`);
    postCompile(origin, { lang: "sh", body: `sleep ${second}` }, { signal: abortController.signal }).catch(() => {});
    const areRunning = () => [first, second].map((seconds) => processesWith(seconds).length > 0);
    await expect.poll(areRunning).toEqual([true, true]);
    client.socket.terminate();
    abortController.abort();
    await expect.poll(areRunning).toEqual([false, false]);
  });

  test("a queued run gets its position, and a full queue says when to retry", async () => {
    const { origin } = await startAppWithSandbox({}, { sandbox: { queue: { running: 1, waiting: 1 } } });
    const client = await connectRunSocket(origin);
    client.start("first", "sleep 100");
    client.start("second", "echo my turn");
    expect((await client.waitFor("second", "queued")).Position).toBe(1);
    expect((await client.run("third", "true")).Details).toEqual({ Outcome: "busy", RetryAfterSeconds: 1 });
    const reply = await postCompile(origin, { lang: "sh", body: "true" });
    expect([reply.status, reply.headers.get("retry-after")]).toEqual([429, "1"]);
    client.send({ Id: "first", Kind: "kill" });
    expect((await client.waitFor("second", "stdout")).Body).toBe("my turn\n");
  });

  test.each([
    ["a viewer", {}, viewerHeaders, "Only the presenter"],
    ["anyone with -play=false", { play: false }, {}, "-play=false"],
  ])("nothing runs for %s", async (_, options, headers, message) => {
    const { origin } = await startAppWithSandbox({}, options);
    const client = await connectRunSocket(origin, headers);
    await client.run("1", "echo ran");
    const Body = expect.stringContaining(message);
    expect(client.messages).toEqual([{ Id: "1", Kind: "end", Body, Details: { Outcome: "unavailable" } }]);
    const reply = await postCompile(origin, { lang: "sh", body: "echo ran" }, { headers });
    expect([reply.status, await reply.text()]).toEqual([403, Body]);
  });
});

describe.skipIf(isSandboxMissing)("the document and snippet paths in a run request", () => {
  test("give access to the document's folder, but not to a hidden one or one outside the root", async () => {
    const files = { ...talkFiles, "talks/data.txt": "beside", ".private/b.slide": "# B" };
    const { origin, folder } = await startAppWithSandbox(files, { sandbox: { permissions: { files: true } } });
    const outside = createTempFolder({ "c.slide": "# C" });
    symlinkSync(outside, join(folder, "out"));
    symlinkSync(join(folder, "talks/a.slide"), join(outside, "back.slide"));
    const client = await connectRunSocket(origin);
    await client.run("good", "cat data.txt", { Document: "talks/a.slide", Snippet: "talks/code/hi.sh" });
    expect(client.text("good", "stdout")).toBe("beside");
    const bad = [
      "../c.slide",
      `${outside}/c.slide`,
      "out/c.slide",
      "out/back.slide",
      ".private/b.slide",
      "talks",
      "\0",
    ];
    for (const path of bad) {
      for (const field of ["Document", "Snippet"]) {
        expect((await client.run(field + path, "ls", { [field]: path })).Body).toBe(`There is no file ${path}.`);
      }
    }
  });

  test("are limited to what a viewer may see, on a server where viewers may run code", async () => {
    const files = { "a.slide": "# A\n\n## One\n\n.play hi.sh\n", "hi.sh": "echo hi", "b.slide": "# B", "b.sh": "" };
    const hosted = { auth: "public", run: "any" };
    const single = await startAppWithSandbox(files, { contentPath: "a.slide", hosted });
    const whole = await startAppWithSandbox({ "draft.slide": "---\ndraft: true\n---\n# D\n" }, { hosted });
    const client = await connectRunSocket(single.origin, viewerHeaders);
    expect((await client.run("1", "true", { Document: "a.slide", Snippet: "hi.sh" })).Body).toBe("");
    expect((await client.run("2", "true", { Document: "b.slide" })).Body).toBe("There is no file b.slide.");
    expect((await client.run("3", "true", { Document: "a.slide", Snippet: "b.sh" })).Body).toBe(
      "There is no file b.sh.",
    );
    const end = await (await connectRunSocket(whole.origin, viewerHeaders)).run("1", "true", {
      Document: "draft.slide",
    });
    expect(end.Body).toBe("There is no file draft.slide.");
  });

  test("do not tell a viewer that a withheld file exists", async () => {
    const draft = "---\ndraft: true\n---\n# D\n\n## One\n\n.play plan.sh\n";
    const hidden = { "plan.sh": "", id_rsa: "", "d.slide.recording": "", "vendor/a.sh": "" };
    const files = { "d.slide": draft, "open.sh": "", ...hidden };
    const { origin } = await startAppWithSandbox(files, { hosted: { auth: "public", run: "any" } });
    await expect.poll(async () => (await fetch(`${origin}/open.sh`)).status).toBe(200);
    const client = await connectRunSocket(origin, viewerHeaders);
    expect((await client.run("open", "true", { Snippet: "open.sh" })).Body).toBe("");
    for (const path of Object.keys(hidden))
      expect((await client.run(path, "true", { Snippet: path })).Body).toBe(`There is no file ${path}.`);
  });
});

test.skipIf(isSandboxMissing)(
  "only a presenter's request for a talk prebuilds its snippets, as Run will send them, without running them",
  async () => {
    const { origin, sandbox } = await startAppWithSandbox(talkFiles);
    const [prebuild, run] = [vi.spyOn(sandbox, "prebuild"), vi.spyOn(sandbox, "run")];
    await fetch(`${origin}/talks/a.slide`, { headers: viewerHeaders });
    expect(prebuild).not.toHaveBeenCalled();
    await fetch(`${origin}/talks/a.slide`);
    expect(prebuild).toHaveBeenCalledOnce();
    expect(run).not.toHaveBeenCalled();
    await (await connectRunSocket(origin)).run("1", "echo hi\n", {
      Document: "talks/a.slide",
      Snippet: "talks/code/hi.sh",
    });
    expect(prebuild.mock.calls[0][0]).toEqual([{ ...run.mock.calls[0][0], race: undefined }]);
  },
);
