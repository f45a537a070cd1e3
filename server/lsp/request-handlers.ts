import { provideCompletion } from "./completion/index.ts";
import { provideDefinition } from "./definition.ts";
import { provideDiagnostics } from "./diagnostics.ts";
import { provideFormatting } from "./formatting.ts";
import { provideHover } from "./hover.ts";
import { provideOutline } from "./outline.ts";

/** What the worker thread can be asked about a file. Each takes a `Subject` and gives plain data. */
export const requestHandlers = {
  diagnostics: provideDiagnostics,
  outline: provideOutline,
  completion: provideCompletion,
  definition: provideDefinition,
  hover: provideHover,
  formatting: provideFormatting,
};

export type LspRequestName = keyof typeof requestHandlers;

export type LspResult<Name extends LspRequestName> = Awaited<ReturnType<(typeof requestHandlers)[Name]>>;
