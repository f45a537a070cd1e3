import { isAbsolute, join, resolve } from "node:path";
import type { Settings } from "./backend.ts";
import { Background } from "./background.ts";
import { SandboxOptionsError } from "./errors.ts";
import { Tools } from "./languages/tools.ts";
import { defaultLimits, megabyte } from "./limits.ts";
import { backendChoices, type SandboxOptions } from "./types.ts";

export function settingsFrom(options: SandboxOptions): Settings {
  const { backend = "auto", hosted = false, permissions = {} } = options;
  if (!backendChoices.includes(backend)) {
    throw new SandboxOptionsError(`-sandbox must be one of ${backendChoices.join(", ")}, not "${backend}"`);
  }
  if (hosted && backend === "none") throw new SandboxOptionsError("-sandbox none is not allowed on a hosted server");
  const opened = Object.entries(permissions).find(([, granted]) => granted)?.[0];
  if (hosted && opened) throw new SandboxOptionsError(`-play-${opened} is not allowed on a hosted server`);

  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  const bad = given.find(([, value]) => !(Number.isFinite(value) && value > 0));
  if (bad) throw new SandboxOptionsError(`The limit ${bad[0]} must be a number above 0, not ${bad[1]}`);

  const tools = new Tools(options.environment ?? process.env);
  const { XDG_CACHE_HOME: caches = "" } = tools.environment;
  return {
    limits: { ...defaultLimits(hosted), ...Object.fromEntries(given) },
    permissions,
    hosted,
    cacheFolder: resolve(
      options.cacheFolder ?? join(isAbsolute(caches) ? caches : join(tools.home, ".cache"), "present"),
    ),
    binaryCacheBytes: options.binaryCacheBytes ?? 128 * megabyte,
    tools,
    background: new Background(options.log ?? (() => {})),
  };
}
