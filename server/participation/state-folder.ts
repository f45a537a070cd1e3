import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { OptionsError } from "../util/errors.ts";
import { pathInside } from "../util/path-inside.ts";

/** Returns the folder for what must outlast the server. It is not the cache, which users may delete at any time. */
export function resolveStateFolder(given: string | undefined, contentFolder: string): string {
  if (given && pathInside(contentFolder, resolve(given)) !== undefined)
    throw new OptionsError("-state must name a folder outside the content, since it holds private questions");
  const { XDG_STATE_HOME: states = "" } = process.env;
  return given ? resolve(given) : join(isAbsolute(states) ? states : join(homedir(), ".local", "state"), "present");
}
