// These parts of the package come without types.
declare module "launch-editor/guess.js" {
  /** Returns the editor's program and its first arguments. */
  export default function guessEditor(): [program?: string, ...args: string[]];
}

declare module "launch-editor/get-args.js" {
  export default function getArguments(program: string, file: string, line: number): string[];
}
