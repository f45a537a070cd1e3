import type { Location } from "vscode-languageserver";
import { toProtocolLocation } from "./positions.ts";
import { findReferenceAtCursor } from "./reference.ts";
import type { RequestContext } from "./request-context.ts";

/** Returns the location of the file, section or footnote that the text under the cursor refers to. */
export async function provideDefinition(context: RequestContext): Promise<Location | null> {
  const reference = await findReferenceAtCursor(context);
  return reference ? toProtocolLocation(reference.location, context.site) : null;
}
