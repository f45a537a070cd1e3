import { provideCompletion } from "./completion/index.ts";
import { provideDefinition } from "./definition.ts";
import { provideDiagnostics } from "./diagnostics.ts";
import { provideFormatting } from "./formatting.ts";
import { provideHover } from "./hover.ts";
import { provideOutline } from "./outline.ts";

/** The requests that the worker thread handles. Each handler takes a `RequestContext` and returns plain data. */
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
