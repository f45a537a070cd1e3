import type { Location } from "vscode-languageserver";
import { locationOf } from "./positions.ts";
import { referenceAt } from "./reference.ts";
import type { Subject } from "./subject.ts";

export async function definition(subject: Subject): Promise<Location | null> {
  const reference = await referenceAt(subject);
  return reference ? locationOf(reference.to, subject.site) : null;
}
