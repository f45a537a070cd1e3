export const pluginFlag = { kind: "texts", value: "FILE", help: "Load a plugin module; may be repeated" } as const;

export const baseFlag = {
  kind: "text",
  value: "FOLDER",
  help: "Override views/ and static/ with the files in this folder",
} as const;

export const browserFlag = {
  kind: "text",
  value: "PATH",
  help: "The Chrome, Chromium or Edge to use (default: $CHROME_PATH, or the one installed)",
} as const;
