import { createSandbox } from "../../server/sandbox/index.ts";

const sandbox = createSandbox({ warmUpAfterSeconds: false, ...JSON.parse(process.argv[2]) });
process.on("disconnect", () => sandbox.close());
process.on("message", async (program) => {
  const run = sandbox.run(program);
  run.endInput();
  for await (const event of run) if (process.connected) process.send(event);
});
