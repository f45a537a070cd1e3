import { create } from "./dom.ts";
import { contentUrl } from "./urls.ts";

/** Returns the global that one of our classic scripts defines. An exported file has the script in it already. */
export async function loadScript<Value>(path: string, globalName: string): Promise<Value> {
  if (!(globalName in window)) {
    const script = create("script", { src: contentUrl(`-/static/${path}`).href });
    await new Promise((resolve, reject) => {
      script.onload = resolve;
      script.onerror = () => reject(new Error("Its script could not be loaded."));
      document.head.append(script);
    }).finally(() => script.remove());
  }
  return Reflect.get(window, globalName);
}
