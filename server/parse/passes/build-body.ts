import type { ParseState } from "../state.ts";

/**
 * Calls the builders that `lex-body` queued, which create the nodes and run the commands. They run one at a time and
 * in order, because commands such as `.column` and `.include` depend on the sections built so far.
 */
export async function buildBody({ builders }: ParseState): Promise<void> {
  for (const build of builders) {
    const pending = build();
    if (pending) await pending;
  }
}
