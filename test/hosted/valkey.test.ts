import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { postCompile } from "../support/run-client.ts";
import { program, runPresent, serveFiles } from "../support/server.ts";
import { asUser, behindProxyFlags, files, findFreePort, parseLog, startProgram, waitForPort } from "./support.ts";

async function startValkey(port, flags, cwd = createTempFolder()) {
  const valkey = startProgram("valkey-server", [...`--bind 127.0.0.1 ${flags} --save`.split(" "), ""], { cwd });
  await waitForPort(port);
  return valkey;
}

function connectClient(port) {
  const client = new Redis(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** Starts a cluster whose slots are divided between its shards, and returns the first of them. */
async function startShards(count) {
  const shards = [];
  for (let index = 0; index < count; index++) {
    const [port, busPort] = [await findFreePort(), await findFreePort()];
    const valkey = await startValkey(port, `--port ${port} --cluster-enabled yes --cluster-port ${busPort}`);
    const client = connectClient(port);
    await client.call("cluster", "addslotsrange", (index * 16384) / count, ((index + 1) * 16384) / count - 1);
    await shards[0]?.client.call("cluster", "meet", "127.0.0.1", port, busPort);
    shards.push({ port, valkey, client });
  }
  await expect.poll(() => shards[0].client.call("cluster", "info")).toContain("cluster_state:ok");
  return { ...shards[0], url: `redis://127.0.0.1:${shards[0].port}` };
}

const serve = (url, flags = [], options = {}) =>
  serveFiles(files, [...behindProxyFlags, "-redis", url, ...flags], options);
const run = ({ origin }) => postCompile(origin, { body: "console.log(6 * 7)", lang: "js" }, { headers: asUser("ada") });
async function readiness({ origin }) {
  const response = await fetch(`${origin}/-/ready`);
  return [response.status, await response.json()];
}
const up = [200, { status: "ok", redis: "up" }];
const refused = [503, { status: "redis is in cluster mode", redis: "down" }];

async function startWorker(url, options) {
  const worker = startProgram(process.execPath, [program, "worker", "-redis", url, "-sandbox", "wasm"], options);
  await expect.poll(() => worker.output).toContain("Waiting for runs");
}

describe.skipIf(isMissing("valkey-server", "openssl"))("Valkey", () => {
  test("over TLS, every connection sends the server's name, and the certificate is checked", async () => {
    const [cwd, port] = [createTempFolder(), await findFreePort()];
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem";
    const names = "-subj /CN=test -addext subjectAltName=DNS:localhost,IP:127.0.0.1";
    execFileSync("openssl", `${request} ${names}`.split(" "), { cwd, stdio: "ignore" });
    const tlsFlags = "--tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no";
    await startValkey(port, `--port 0 --tls-port ${port} ${tlsFlags}`, cwd);
    // Like the front of a hosted service, this passes a connection on only if its first message names the server.
    const router = createServer((client) => {
      client.on("error", () => {});
      client.once("data", (hello) => {
        if (!hello.includes("localhost")) return client.destroy();
        const upstream = connect(port, "127.0.0.1").on("error", () => client.destroy());
        upstream.write(hello);
        client.pipe(upstream).pipe(client);
      });
    }).listen(0, "127.0.0.1");
    await once(router, "listening");
    onTestFinished(() => void router.close());

    const env = { ...process.env, NODE_EXTRA_CA_CERTS: join(cwd, "cert.pem") };
    const address = `localhost:${router.address().port}`;
    await startWorker(`valkeys://${address}`, { env });
    const server = await serve(`rediss://${address}`, [], { env });
    await expect.poll(() => readiness(server)).toEqual(up);
    await expect.poll(async () => (await run(server)).text()).toContain("42");

    const byAddress = await serve(`rediss://127.0.0.1:${port}`, [], { env });
    await expect.poll(() => readiness(byAddress)).toEqual(up);
    const distrusting = await serve(`rediss://${address}`);
    await expect.poll(() => distrusting.output).toMatch(/Valkey cannot be reached \(\w*SELF_SIGNED/);
  });

  test("cluster mode is refused with its cause, until it is turned off", async () => {
    const { url, port, valkey } = await startShards(1);
    const [server, withoutRuns, worker] = await Promise.all([
      serve(url),
      serve(url, ["-play=false"]),
      runPresent(["worker", "-redis", url, "-sandbox", "wasm"]),
    ]);
    await expect.poll(() => readiness(server)).toEqual(refused);
    expect(parseLog(server).filter(({ msg }) => /cluster mode disabled/.test(msg))).toHaveLength(1);
    expect((await run(server)).status).toBe(503);
    expect(worker).toMatchObject({ status: 1, stderr: expect.stringContaining("cluster mode disabled") });
    // Everything but runs works on a cluster of one shard.
    await expect.poll(() => readiness(withoutRuns)).toEqual(up);

    await valkey.kill();
    await startValkey(port, `--port ${port}`);
    await expect.poll(() => readiness(server)).toEqual(up);
  });

  test("a cluster of several shards is refused even without runs", async () => {
    const server = await serve((await startShards(2)).url, ["-play=false"]);
    await expect.poll(() => readiness(server)).toEqual(refused);
  });

  test("a command of the queue that Valkey refuses is logged", async () => {
    const port = await findFreePort();
    await startValkey(port, `--port ${port}`);
    const url = `redis://127.0.0.1:${port}`;
    const [server] = await Promise.all([serve(url), startWorker(url)]);
    await connectClient(port).call("acl", "setuser", "default", "-@scripting");
    await run(server);
    await expect.poll(() => server.output).toMatch(/Valkey refused a command: NOPERM/);
  });
});
