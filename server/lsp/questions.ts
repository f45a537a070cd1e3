import { completion } from "./completion/index.ts";
import { definition } from "./definition.ts";
import { diagnostics } from "./diagnostics.ts";
import { formatting } from "./formatting.ts";
import { hover } from "./hover.ts";
import { outline } from "./outline.ts";

/** What the worker thread can be asked about a file. Each takes a `Subject` and gives plain data. */
export const questions = { diagnostics, outline, completion, definition, hover, formatting };

export type QuestionName = keyof typeof questions;

export type AnswerTo<Name extends QuestionName> = Awaited<ReturnType<(typeof questions)[Name]>>;
