/** A fence names its language, while the sandbox goes by file extensions. */
const extensions = new Map(
  Object.entries({
    golang: "go",
    javascript: "js",
    node: "js",
    typescript: "ts",
    python: "py",
    python3: "py",
    shell: "sh",
    "c++": "cpp",
    rust: "rs",
    sqlite: "sql",
  }),
);

export function extensionFor(language = ""): string {
  const name = language.toLowerCase() || "go";
  return extensions.get(name) ?? name;
}
