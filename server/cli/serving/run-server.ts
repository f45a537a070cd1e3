import { createApp } from "../../app.ts";
import type { ServerConfig } from "../../config.ts";
import { announce, warnOfGoTemplates } from "./announce.ts";
import { type ListenAddress, listen } from "./listen.ts";

export interface ServeOptions {
  address: ListenAddress;
  opensBrowser: boolean;
  probesLanguages: boolean;
  /** These are logged once the server is listening. */
  warnings: string[];
  /** Resolves when the server is to stop. */
  stop: Promise<void>;
}

/** This is a little longer than a hosted run may last by default. */
const DRAIN_SECONDS = 35;

/** Starts the server, says where it is, and closes it in good order when it is told to stop. */
export async function runServer(config: ServerConfig, options: ServeOptions) {
  const { address, opensBrowser, probesLanguages, warnings, stop } = options;
  const { logger } = config;
  const { fastify, executor, drain } = await createApp(config);
  const presenterUrl = announce(await listen(fastify, address), config);
  warnOfGoTemplates(config.pageOptions.base);
  for (const warning of warnings) logger.warn(warning);
  executor?.ready.then(({ description }) => logger.info(description));
  if (probesLanguages) executor?.probeLanguages?.((line) => logger.info(line));
  if (opensBrowser) (await import("./open-browser.ts")).openBrowser(presenterUrl);

  await stop;
  await drain(DRAIN_SECONDS);
  // Fastify closes the connections only of a server that it has itself told to listen.
  fastify.server.close().closeAllConnections();
  await fastify.close();
}
