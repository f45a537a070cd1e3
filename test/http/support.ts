import { onTestFinished } from "vitest";
import { createApp } from "../../server/app.ts";
import { resolveConfig } from "../../server/config.ts";
import { createTempFolder } from "../support/folder.ts";

/** Does the same as `startApp`, but with a real sandbox, whose settings the test chooses and which it can spy on. */
export async function startAppWithSandbox(
  files = {},
  { sandbox: sandboxOptions = {}, contentPath = "", ...options } = {},
) {
  const folder = createTempFolder(files);
  const config = resolveConfig({ content: `${folder}/${contentPath}`, log() {}, ...options });
  config.sandbox &&= { warmUpAfterSeconds: false, ...sandboxOptions };
  const { fastify: app, executor: sandbox } = await createApp(config);
  const origin = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => app.close());
  return { app, origin, folder, sandbox };
}
