import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { DocumentOptions } from "../parse/document.ts";
import { createPluginCommands, createPluginExtensions, type Plugin } from "../parse/plugins.ts";
import { messageOf } from "../util/errors.ts";

export type LoadedPlugins = Required<Pick<DocumentOptions, "commands" | "extensions">>;

async function loadPlugin(path: string): Promise<LoadedPlugins> {
  try {
    const plugin: Plugin | undefined = (await import(pathToFileURL(resolve(path)).href)).default;
    if (!(plugin?.commands ?? plugin?.inline ?? plugin?.blocks ?? plugin?.fences)) {
      throw new Error("its default export has no commands, inline, blocks or fences");
    }
    const badName = Object.keys(plugin.commands ?? {}).find((name) => !/^[a-z][a-z\d-]*$/.test(name));
    if (badName) throw new Error(`a command's name is a word in lower case, not "${badName}"`);
    if ([...(plugin.inline ?? []), ...(plugin.blocks ?? [])].some(({ pattern }) => !(pattern instanceof RegExp))) {
      throw new Error("each inline and block rule needs a regular expression as its pattern");
    }
    return {
      commands: createPluginCommands(basename(path), plugin),
      extensions: createPluginExtensions(basename(path), plugin),
    };
  } catch (error) {
    const [cause] = messageOf(error).split(/\n| imported from /);
    throw new Error(`The plugin ${path} cannot be loaded: ${cause}`);
  }
}

export async function loadPlugins(paths: readonly string[]): Promise<LoadedPlugins> {
  const loaded = await Promise.all(paths.map(loadPlugin));
  return {
    commands: loaded.flatMap(({ commands }) => commands),
    extensions: loaded.flatMap(({ extensions }) => extensions),
  };
}
