import { posix } from "node:path";
import { CannotRunError } from "../errors.ts";
import type { Program } from "../types.ts";
import type { RunnableLanguage } from "./table.ts";

/** A language as it was chosen for one program. */
export interface ChosenLanguage extends RunnableLanguage {
  /**
   * Set for a `#!` interpreter that is not in the table. A client named it, so it gets no folders beyond the system's.
   */
  unlisted?: boolean;
}

/**
 * Chooses a language by the `#!` line or the extension. Later rows win, so that a languages file can replace a built-in
 * language.
 */
export function chooseLanguage({ body, lang }: Program, table: RunnableLanguage[]): ChosenLanguage {
  const extension = lang?.replace(/^\./, "").toLowerCase();
  const named = table.findLast((row) => row.extensions.includes(extension || "go"));
  // Rust's `#![attribute]` is not an interpreter line. A compiled language ignores the line, because TypeScript's names
  // a runtime that cannot read TypeScript.
  const line = extension && named?.build ? undefined : /^#!(?!\[)(.{0,256})/.exec(body)?.[1];
  if (line !== undefined) return scriptLanguage(line, table);
  if (named) return named;
  const shown = extension?.slice(0, 20);
  throw new CannotRunError("unavailable", `No language is set up for .${shown} files. Add one with -languages FILE.`);
}

function scriptLanguage(line: string, table: RunnableLanguage[]): ChosenLanguage {
  const words = line.trim().split(/\s+/);
  if (posix.basename(words[0] ?? "") === "env") words.splice(0, words[1] === "-S" ? 2 : 1);
  const [path = "", ...args] = words;
  const name = posix.basename(path);
  if (!/^\w[\w.+-]*$/.test(name) || line.includes("\0")) {
    throw new CannotRunError("invalid", "The #! line names no interpreter.");
  }
  const run = ["{tool}", ...args, "{file}"];
  const row = table.findLast((row) => !row.build && row.wasm !== "go" && row.tools.includes(name));
  if (!row) return { name, extensions: [], tools: [name], run, install: name, unlisted: true };
  // The named interpreter is tried first, so that `sh` does not become `bash`. For `node`, the server's own binary is
  // preferred.
  return { ...row, run, tools: row.wasm ? row.tools : [name, ...row.tools] };
}

/**
 * Returns the snippet's file name if it is safe on a command line and has an extension of the language, and otherwise a
 * name such as `prog.py`.
 */
export function sourceName({ name = "", lang }: Program, { extensions }: RunnableLanguage): string {
  const extension = extensions.find((known) => known === lang) ?? extensions[0];
  const usable = /^[\p{L}\p{N}][\p{L}\p{N}_.+-]{0,59}$/u.test(name);
  if (usable && (!extension || extensions.includes(posix.extname(name).slice(1)))) return name;
  return extension ? `prog.${extension}` : "prog";
}
