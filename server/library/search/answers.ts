import type { ListedSnippet } from "./digests.ts";
import type { Keeper } from "./keeper.ts";

/** A page may show a snippet that the index has not seen yet, so a miss is only believed after a new look. */
async function snippet(
  { digest }: { digest: string },
  keeper: Keeper,
  epoch: number,
): Promise<ListedSnippet | undefined> {
  await keeper.catchUp(epoch);
  if (!keeper.edition?.snippet(digest)) await keeper.scan();
  return keeper.edition?.snippet(digest);
}

/** All that the index's thread is asked. Inputs and results are plain data. */
export const answers = { snippet };

export type AnswerName = keyof typeof answers;
export type AnswerInput<Name extends AnswerName> = Parameters<(typeof answers)[Name]>[0];
export type AnswerResult<Name extends AnswerName> = Awaited<ReturnType<(typeof answers)[Name]>>;
