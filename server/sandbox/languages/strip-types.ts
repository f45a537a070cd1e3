import { transform } from "sucrase";

/** TypeScript as JavaScript with the same line numbers. It parses a snippet, so it never runs in the server. */
export function stripTypes(source: string, name: string): string {
  try {
    return transform(source, { transforms: ["typescript"], disableESTransforms: true }).code;
  } catch (error) {
    const [, message, place] = /^(?:\w*Error: )?(.*) \((\d+:\d+)\)$/s.exec(String(error)) ?? [];
    throw new SyntaxError(place ? `${name}:${place}: ${message}` : `${name}: ${error}`);
  }
}
