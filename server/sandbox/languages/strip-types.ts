import { transform } from "sucrase";

/**
 * Turns TypeScript into JavaScript with the same line numbers. It parses untrusted code, so it never runs in the
 * server's process.
 */
export function stripTypes(source: string, name: string): string {
  try {
    return transform(source, { transforms: ["typescript"], disableESTransforms: true }).code;
  } catch (error) {
    const [, message, location] = /^(?:\w*Error: )?(.*) \((\d+:\d+)\)$/s.exec(String(error)) ?? [];
    throw new SyntaxError(location ? `${name}:${location}: ${message}` : `${name}: ${error}`);
  }
}
