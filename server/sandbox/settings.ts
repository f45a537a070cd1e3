import { resolve } from "node:path";
import { findCacheFolder } from "../util/cache-folder.ts";
import type { SandboxSettings } from "./backend.ts";
import { BackgroundTasks } from "./background-tasks.ts";
import { BinaryCache } from "./binary-cache.ts";
import { SandboxOptionsError } from "./errors.ts";
import { ToolFinder } from "./languages/tool-finder.ts";
import { defaultLimits } from "./limits.ts";
import { backendChoices, type SandboxOptions } from "./types.ts";

export function resolveSettings(options: SandboxOptions): SandboxSettings {
  const { backend = "auto", hosted = false, permissions = {} } = options;
  if (!backendChoices.includes(backend)) {
    throw new SandboxOptionsError(`-sandbox must be one of ${backendChoices.join(", ")}, not "${backend}"`);
  }
  if (hosted && backend === "none") throw new SandboxOptionsError("-sandbox none is not allowed on a hosted server");
  const grantedName = Object.entries(permissions).find(([, granted]) => granted)?.[0];
  if (hosted && grantedName) throw new SandboxOptionsError(`-play-${grantedName} is not allowed on a hosted server`);

  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  const bad = given.find(([, value]) => !(Number.isFinite(value) && value > 0));
  if (bad) throw new SandboxOptionsError(`The limit ${bad[0]} must be a number above 0, not ${bad[1]}`);

  const tools = new ToolFinder(options.environment ?? process.env);
  const cacheFolder = resolve(options.cacheFolder ?? findCacheFolder(tools.environment, tools.home));
  return {
    limits: { ...defaultLimits(hosted), ...Object.fromEntries(given) },
    permissions,
    hosted,
    cacheFolder,
    binaries: new BinaryCache(cacheFolder),
    tools,
    background: new BackgroundTasks(options.log ?? (() => {})),
  };
}
