export const pluginFlag = { kind: "texts", value: "FILE", help: "Load a plugin module; may be repeated" } as const;

export const baseFlag = {
  kind: "text",
  value: "FOLDER",
  help: "Override views/ and static/ with the files in this folder",
} as const;

export const browserFlags = {
  browser: {
    kind: "text",
    value: "PATH",
    help: "The Chrome, Chromium or Edge to use (default: $CHROME_PATH, or the one installed)",
  },
  "no-browser-sandbox": { kind: "switch", help: "Run the browser without its sandbox, as most containers need" },
} as const;

/** `resolveOperands` takes these, so a subcommand that loads decks through it should have them. */
export const readingFlags = {
  content: {
    kind: "text",
    value: "FOLDER",
    help: "The content root (default: that of present.toml, or else the current folder)",
  },
  plugin: pluginFlag,
} as const;
