// A feature's script is bundled by itself. It has its own copy of any module that the main script imports too, so such
// a module must hold no state.
import type { Feature } from "../../server/protocol/features.ts";
import { create, queryAll } from "./dom.ts";

// The id of an author's element becomes a global too, but cannot be a symbol.
const keyOf = (name: Feature) => Symbol.for(`present.${name}`);

export function provideFeature(name: Feature, value: unknown): void {
  Reflect.set(window, keyOf(name), value);
}

export function findFeature<Value>(name: Feature): Value | undefined {
  return Reflect.get(window, keyOf(name));
}

/** Returns the scripts that a newer page has for features that this one lacks. */
export function listMissingFeatures(fresh: Document): HTMLScriptElement[] {
  const scripts = queryAll<HTMLScriptElement>(fresh, "script[data-feature]");
  return scripts.filter(({ dataset }) => !findFeature(dataset.feature as Feature));
}

/** Runs a script of another page in this one, and tells whether it could be loaded. */
export function loadFeature(original: HTMLScriptElement): Promise<boolean> {
  const script = create("script", { type: "module", src: original.getAttribute("src") ?? "" });
  document.head.append(script);
  return new Promise((resolve) => {
    for (const type of ["load", "error"]) script.addEventListener(type, () => resolve(type === "load"));
  });
}
