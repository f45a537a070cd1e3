import { create } from "./dom.ts";
import { contentUrl } from "./urls.ts";

/** Runs a classic script, by its path from the content root. */
export async function runScript(path: string): Promise<void> {
  const script = create("script", { src: contentUrl(path).href });
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error("Its script could not be loaded."));
    document.head.append(script);
  }).finally(() => script.remove());
}

/** Returns the global that one of our classic scripts defines. An exported file has the script in it already. */
export async function loadScript<Value>(path: string, globalName: string): Promise<Value> {
  if (!(globalName in window)) await runScript(`-/static/${path}`);
  return Reflect.get(window, globalName);
}
