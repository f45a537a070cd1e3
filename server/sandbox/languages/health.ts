import { messageOf } from "../../util/errors.ts";
import type { SandboxBackend } from "../backend.ts";
import { runProbe } from "../probe-program.ts";
import type { EndEvent, LanguageFailure } from "../types.ts";
import type { RunnableLanguage } from "./table.ts";
import type { ToolFinder } from "./tool-finder.ts";

/** Finds out which languages really run, since a toolchain can be installed and still fail in the sandbox. */
export class LanguageHealth {
  readonly #languages: RunnableLanguage[];
  readonly #tools: ToolFinder;
  /** Maps a language's name to the reason that it failed. */
  readonly #causes = new Map<string, string>();

  constructor(table: RunnableLanguage[], tools: ToolFinder) {
    const isReplaced = (row: RunnableLanguage, index: number) =>
      table.slice(index + 1).some(({ extensions }) => extensions.includes(row.extensions[0] ?? ""));
    this.#languages = table.filter((row, index) => !isReplaced(row, index));
    this.#tools = tools;
  }

  get failures(): LanguageFailure[] {
    return Array.from(this.#causes, ([language, cause]) => ({ language, cause }));
  }

  /** Runs a small program in each language that the back end takes, one at a time. Returns a line for the operator. */
  async probe(backend: SandboxBackend, signal: AbortSignal): Promise<string> {
    const groups = { working: [] as string[], missing: [] as string[], untried: [] as string[] };
    for (const language of this.#languages.filter((language) => backend.takes(language))) {
      const { name, probe, tools, extensions } = language;
      if (!(await this.#tools.find(tools))) groups.missing.push(name);
      else if (!probe) groups.untried.push(name);
      else {
        try {
          const program = { body: probe, lang: extensions[0] };
          // Building in advance has the lowest priority, and so does not hold up a page.
          await backend.prebuild?.(program, language, signal);
          await runProbe(backend, program, language, signal);
          groups.working.push(name);
        } catch (error) {
          signal.throwIfAborted();
          this.#causes.set(name, messageOf(error));
        }
      }
    }
    const list = (label: string, names: string[]) => (names.length > 0 ? [`${label}: ${names.join(", ")}.`] : []);
    return [
      ...list("Tested and working", groups.working),
      ...list("Added, and not tested", groups.untried),
      ...list("Not installed", groups.missing),
      ...this.failures.map(({ language, cause }) => `Warning: ${language} does not run (${cause}).`),
    ].join(" ");
  }

  /** Tells someone whose program failed if the test of its language failed too. A program that succeeds ends that. */
  explain({ name }: RunnableLanguage, end: EndEvent): EndEvent {
    if (end.status === 0) this.#causes.delete(name);
    const cause = this.#causes.get(name);
    if (!cause) return end;
    return {
      ...end,
      lacks: true,
      hint: `The fault may not be in this program: the server's own test of ${name} failed (${cause}).`,
    };
  }
}
