// This is the only place that creates the server's parts and connects them. Each part gets just what it needs.
import { join } from "node:path";
import type { FastifyInstance } from "fastify";
import { resolveConfig, type ServerConfig } from "./config.ts";
import type { GitCheckout } from "./content/git/checkout.ts";
import { Access } from "./http/access.ts";
import type { Deployment, Executor } from "./http/deployment.ts";
import { createLocalDeployment } from "./http/local/index.ts";
import { Pairings } from "./http/pairings.ts";
import { addAssetRoute } from "./http/routes/assets.ts";
import { addCatalogRoutes } from "./http/routes/catalog.ts";
import { addCompileRoute } from "./http/routes/compile.ts";
import { addContentRoute } from "./http/routes/content/index.ts";
import { addEditRoute } from "./http/routes/edit.ts";
import { addGoToolchainRoutes } from "./http/routes/go-toolchain.ts";
import { addHealthRoutes } from "./http/routes/health.ts";
import { addLiveRoute } from "./http/routes/live.ts";
import { addPackagesRoute } from "./http/routes/packages.ts";
import { addPairRoute } from "./http/routes/pair.ts";
import { addPreviewRoute } from "./http/routes/preview.ts";
import { addQueryRoute } from "./http/routes/query.ts";
import { addResultsRoute } from "./http/routes/results.ts";
import { addSocketRoute } from "./http/routes/socket.ts";
import { SnippetRunner } from "./http/running/runner.ts";
import { requireSameOrigin } from "./http/same-origin.ts";
import { WithheldFiles } from "./http/withheld-files.ts";
import { CatalogService } from "./indexing/catalog-service.ts";
import type { IndexStorage } from "./indexing/stored/stored-index.ts";
import { LiveHub } from "./live/hub.ts";
import type { ServerOptions } from "./options.ts";
import { Assets } from "./pages/assets.ts";
import { PageCache } from "./pages/cache.ts";
import { PageStore } from "./pages/page-store.ts";
import { storeInFiles } from "./participation/file-store.ts";
import { ParticipationRooms } from "./participation/rooms.ts";
import type { BrowserToolchain } from "./sandbox/go/browser-toolchain.ts";
import { createSandbox } from "./sandbox/index.ts";
import { findCacheFolder } from "./util/cache-folder.ts";
import { withoutRepeats } from "./util/log.ts";

/** A whole server, with what the `present` command needs in order to announce it and to stop it. */
export interface App {
  fastify: FastifyInstance;
  /** This is absent when the server runs no code. */
  executor?: Executor;
  /**
   * Closes the live sockets, so that pages reconnect to another server. A hosted server then waits for its requests and
   * runs to end.
   */
  drain(maxSeconds: number): Promise<void>;
}

/** Registers a part to be closed with the server, and returns it. */
type CloseLater = <Part extends { close(): Promise<void> }>(part: Part) => Part;

async function startCheckout({ folder, gitRef }: ServerConfig): Promise<GitCheckout | undefined> {
  return gitRef ? (await import("./content/git/checkout.ts")).GitCheckout.open(folder, gitRef) : undefined;
}

async function startDeployment(config: ServerConfig, cache: PageCache, pairings: Pairings): Promise<Deployment> {
  const { hosted, rootUrl, address, logger, trustsLoopback, snippetsShareNetwork, presenterToken } = config;
  if (!hosted) {
    const viewersRun = config.accessPolicy.viewersMayRun !== "none";
    const options = { rootUrl, trustsLoopback, snippetsShareNetwork, presenterToken, viewersRun };
    return createLocalDeployment(options, address, pairings);
  }
  const { createHostedDeployment } = await import("./hosted/index.ts");
  const site = { rootUrl, origin: address.origin, logger, runsCode: Boolean(config.sandbox) };
  return createHostedDeployment(hosted, { ...site, cacheBytes: () => cache.bytes });
}

async function startExecutor({ sandbox, logger }: ServerConfig, deployment: Deployment): Promise<Executor | undefined> {
  if (!sandbox) return undefined;
  if (!deployment.createExecutor) return createSandbox({ ...sandbox, log: logger.warn });
  if (sandbox.limits?.wallSeconds || sandbox.languagesFile || sandbox.backend) {
    logger.warn("With -redis, -play-timeout, -languages and -sandbox hold only where they are given to the workers.");
  }
  return deployment.createExecutor();
}

function findIndexStorage({ folder, gitRef }: ServerConfig): IndexStorage | undefined {
  try {
    return { folder: join(findCacheFolder(), "index"), site: JSON.stringify([folder, gitRef]) };
  } catch {
    // A container's user may have no home folder.
    return undefined;
  }
}

async function startParts(config: ServerConfig, closeLater: CloseLater) {
  const { rootUrl, plugins, pageOptions, deadlineMs, logger } = config;
  const warn = withoutRepeats(logger.warn);
  // The workers load the plugins again. Loading them here makes a broken one stop the start.
  if (plugins.length > 0) await (await import("./content/plugins.ts")).loadPlugins(plugins);

  const checkout = await startCheckout(config);
  if (checkout) closeLater(checkout);
  const site = { folder: checkout?.folder ?? config.folder, plugins, pageOptions };
  const cache = new PageCache(config.cacheBytes);
  const pages = closeLater(new PageStore({ site, cache, deadlineMs, warn }));
  const indexSetup = { site, deadlineMs, isAlwaysOn: config.indexesAlways, storage: findIndexStorage(config) };
  const catalog = closeLater(new CatalogService(pages, indexSetup, warn));
  const assets = new Assets(pageOptions.base, cache);
  checkout?.follow((changedPaths) => {
    pages.invalidate();
    catalog.invalidate(changedPaths);
  }, logger.warn);

  const pairings = new Pairings(rootUrl);
  const deployment = closeLater(await startDeployment(config, cache, pairings));
  const access = new Access(config.accessPolicy, deployment.authenticator, pairings, pages);
  const executor = await startExecutor(config, deployment);
  if (executor) closeLater(executor);
  const { disablingFlag } = config;
  let goToolchain: Promise<BrowserToolchain> | undefined;
  const loadToolchain = () => {
    goToolchain ??= import("./sandbox/go/browser-toolchain.ts").then(({ BrowserToolchain }) =>
      closeLater(new BrowserToolchain({ hosted: config.hosted !== undefined, log: logger.info, background: true })),
    );
    return goToolchain;
  };
  const withheld = new WithheldFiles({ rootUrl: config.rootUrl, access, pages, catalog });
  const runner = new SnippetRunner({
    access,
    pages,
    catalog,
    withheld,
    executor,
    disablingFlag,
    limiter: deployment.runLimiter,
    loadToolchain,
  });
  const openStore = deployment.openRecordStore ?? storeInFiles(config.stateFolder, config.folder, warn);
  const hasPresenterView = config.accessPolicy.notes;
  const participationRooms = closeLater(new ParticipationRooms({ pages, openStore, hasPresenterView }));
  const hub = new LiveHub({ pages, catalog, warn }, participationRooms, deployment.relays);
  return {
    warn,
    checkout,
    pages,
    catalog,
    assets,
    pairings,
    deployment,
    access,
    withheld,
    executor,
    runner,
    hub,
    loadToolchain,
  };
}

type Parts = Awaited<ReturnType<typeof startParts>>;

/** Adds the hooks and routes. A request passes the hooks in this order before it reaches its route. */
async function addHooksAndRoutes(app: FastifyInstance, config: ServerConfig, parts: Parts) {
  const { rootUrl, address, logger } = config;
  const { warn, checkout, pages, catalog, assets, pairings, deployment, access, executor, runner, hub } = parts;
  const { invitations, authorContentHeaders, offerSignIn } = deployment;
  await (await import("./http/basics.ts")).installBasics(app, { pages, logger });
  await app.register(deployment.plugin);
  requireSameOrigin(app, address);

  addAssetRoute(app, { assets });
  if (config.pageOptions.play) addGoToolchainRoutes(app, parts);
  addHealthRoutes(app, { root: pages.root, checkout, access, executor, probe: deployment.probeReadiness });
  addSocketRoute(app, { runner, logger });
  addCompileRoute(app, { runner });
  addPackagesRoute(app, { access, pages });
  addPreviewRoute(app, { access, pages });
  addQueryRoute(app, { access, pages, authorContentHeaders });
  const library = { rootUrl, origin: address.origin, access, pages, catalog, warn };
  addCatalogRoutes(app, library);
  addLiveRoute(app, { access, pages, hub, invitations, pairings });
  addResultsRoute(app, { access, invitations, participationRooms: hub.participationRooms });
  addEditRoute(app, { access, pages, isFromGit: checkout !== undefined });
  addPairRoute(app, { rootUrl, pairings, pages });
  addContentRoute(app, { ...library, runner, checkout, authorContentHeaders, offerSignIn, withheld: parts.withheld });
}

/** Starts the parts. If one of them cannot start, those before it are closed again. */
async function start(config: ServerConfig) {
  const started: { close(): Promise<void> }[] = [];
  const close = async () => {
    for (const part of started.splice(0).reverse()) await part.close();
  };
  const closeLater: CloseLater = (part) => {
    started.push(part);
    return part;
  };
  const parts = await startParts(config, closeLater).catch(async (error: unknown) => {
    await close();
    throw error;
  });
  const install = (app: FastifyInstance) => addHooksAndRoutes(app.addHook("onClose", close), config, parts);
  return { parts, install };
}

/** Creates a server that is not listening yet. */
export async function createApp(config: ServerConfig): Promise<App> {
  const { parts, install } = await start(config);
  // Fastify is loaded only now, so that the first page worker starts up meanwhile.
  const fastify = await (await import("./http/server.ts")).createFastify(config.rootUrl, install);
  const drain = async (maxSeconds: number) => {
    const drained = parts.deployment.drain?.(maxSeconds);
    parts.hub.close();
    await drained;
  };
  return { fastify, executor: parts.executor, drain };
}

/** Creates a Fastify app that is not listening yet. Rejects with `OptionsError` when an option cannot work. */
export async function createServer(options: ServerOptions = {}): Promise<FastifyInstance> {
  return (await createApp(resolveConfig(options))).fastify;
}

/** Adds the whole server to someone else's Fastify app, under the prefix that it is registered with. */
export async function presentPlugin(app: FastifyInstance, options: ServerOptions): Promise<void> {
  const { install } = await start(resolveConfig(options, app.prefix.replace(/\/?$/, "/")));
  await install(app);
}
