import type { Syntax } from "refractor/core";

type GrammarEntry = [names: string, load: () => Promise<{ default: Syntax }>];

/** Without this, scripts and styles have colours only if their grammars happen to be loaded after that of markup. */
async function loadHtml(): Promise<{ default: Syntax }> {
  const parts = await Promise.all([
    import("refractor/markup"),
    import("refractor/css"),
    import("refractor/javascript"),
  ]);
  const register = (refractor: Parameters<Syntax>[0]) => {
    for (const part of parts) refractor.register(part.default);
    const { markup } = refractor.languages;
    const tag: { addInlined(tagName: string, language: string): void } = Reflect.get(markup ?? {}, "tag");
    tag.addInlined("style", "css");
    tag.addInlined("script", "javascript");
    refractor.languages["html-page"] = refractor.languages.markup ?? {};
  };
  return { default: Object.assign(register, { displayName: "html-page", aliases: [] }) };
}

/** The names and file extensions of each language. A grammar is loaded when a document first uses it. */
const grammars: GrammarEntry[] = [
  ["go golang", () => import("refractor/go")],
  ["mod go.mod gomod work", () => import("refractor/go-module")],
  ["js javascript mjs cjs node", () => import("refractor/javascript")],
  ["jsx", () => import("refractor/jsx")],
  ["ts typescript mts cts", () => import("refractor/typescript")],
  ["tsx", () => import("refractor/tsx")],
  ["py python python3", () => import("refractor/python")],
  ["sh bash shell zsh", () => import("refractor/bash")],
  ["ps1 powershell", () => import("refractor/powershell")],
  ["c h", () => import("refractor/c")],
  ["cpp cc cxx c++ hpp hh", () => import("refractor/cpp")],
  ["cs csharp c#", () => import("refractor/csharp")],
  ["m objc objective-c", () => import("refractor/objectivec")],
  ["rs rust", () => import("refractor/rust")],
  ["zig", () => import("refractor/zig")],
  ["java", () => import("refractor/java")],
  ["kt kts kotlin", () => import("refractor/kotlin")],
  ["scala", () => import("refractor/scala")],
  ["swift", () => import("refractor/swift")],
  ["dart", () => import("refractor/dart")],
  ["rb ruby", () => import("refractor/ruby")],
  ["php", () => import("refractor/php")],
  ["pl perl", () => import("refractor/perl")],
  ["lua", () => import("refractor/lua")],
  ["r", () => import("refractor/r")],
  ["jl julia", () => import("refractor/julia")],
  ["hs haskell", () => import("refractor/haskell")],
  ["ml ocaml", () => import("refractor/ocaml")],
  ["ex exs elixir", () => import("refractor/elixir")],
  ["erl erlang", () => import("refractor/erlang")],
  ["clj clojure", () => import("refractor/clojure")],
  ["lisp el", () => import("refractor/lisp")],
  ["sql", () => import("refractor/sql")],
  ["graphql gql", () => import("refractor/graphql")],
  ["proto protobuf", () => import("refractor/protobuf")],
  ["xml svg", () => import("refractor/markup")],
  ["html htm vue", loadHtml],
  ["css", () => import("refractor/css")],
  ["scss", () => import("refractor/scss")],
  ["json jsonc", () => import("refractor/json")],
  ["yaml yml", () => import("refractor/yaml")],
  ["toml", () => import("refractor/toml")],
  ["ini cfg", () => import("refractor/ini")],
  ["md markdown slide article", () => import("refractor/markdown")],
  ["tex latex", () => import("refractor/latex")],
  ["docker dockerfile", () => import("refractor/docker")],
  ["make makefile mk", () => import("refractor/makefile")],
  ["tf hcl terraform", () => import("refractor/hcl")],
  ["nix", () => import("refractor/nix")],
  ["nginx", () => import("refractor/nginx")],
  ["http", () => import("refractor/http")],
  ["wat wasm", () => import("refractor/wasm")],
  ["asm nasm", () => import("refractor/nasm")],
];

const loaders = new Map(grammars.flatMap(([names, load]) => names.split(" ").map((name) => [name, load])));
/** Importing a module again is slow enough to matter in a talk with hundreds of listings. */
const loaded = new Map<GrammarEntry[1], Syntax>();

export async function loadGrammar(language: string): Promise<Syntax | undefined> {
  const load = loaders.get(language.toLowerCase());
  if (load && !loaded.has(load)) loaded.set(load, (await load()).default);
  return load && loaded.get(load);
}
