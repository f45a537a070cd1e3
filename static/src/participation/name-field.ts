import { MAX_NAME_LENGTH } from "../../../server/protocol/participation.ts";
import { create } from "../dom.ts";
import { readStored, writeStored } from "./browser-storage.ts";

/** Creates a field for a listener's name. It shows the one that they last gave, so they see that it will be sent. */
export function createNameField(label: string): { element: HTMLElement; read(): string } {
  const input = create("input", { maxlength: MAX_NAME_LENGTH, autocomplete: "off", dir: "auto" });
  input.value = readStored("name");
  input.addEventListener("input", () => writeStored("name", input.value));
  return { element: create("label", {}, label, input), read: () => input.value.trim() };
}
