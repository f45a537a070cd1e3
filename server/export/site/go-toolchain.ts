import {
  everydayPackages,
  findMissingPackage,
  GO_INDEX_PATH,
  implicitPackages,
  selectPackages,
  TIME_ZONE_PACKAGE,
  testPackages,
} from "../../protocol/go-toolchain.ts";
import { BrowserToolchain, listToolchainFiles, tryReadGoSource } from "../../sandbox/go/browser-toolchain.ts";
import type { Program } from "../../sandbox/types.ts";
import { ASSETS } from "../offline-page.ts";
import type { SiteContent } from "./output-folder.ts";

/** A site has these besides the everyday ones, for edits. A reader loads one only when a program imports it. */
const commonPackages = [
  ...["encoding/json", "io/fs", "math/big", "math/bits", "math/rand/v2", "reflect", "regexp", "sync/atomic"],
  ...["text/tabwriter", TIME_ZONE_PACKAGE, ...testPackages],
];
const PROGRESS_MS = 500;

/** Go's compiler as a site has it. */
export interface ShippedGo {
  /** The files to write, by their path in the site. */
  files: Map<string, SiteContent>;
  /** Tells whether the site has all that a program imports. */
  canBuild(program: Program): boolean;
}

/** Gathers Go's tools and the packages that these programs need. It builds them first, if they are not cached. */
export async function shipGo(programs: Program[], onProgress: (done: number) => void): Promise<ShippedGo> {
  const toolchain = new BrowserToolchain();
  const timer = setInterval(() => toolchain.progress !== undefined && onProgress(toolchain.progress), PROGRESS_MS);
  const whole = await toolchain.load(programs).finally(() => clearInterval(timer));
  const imports = programs.flatMap((program) => tryReadGoSource(program)?.imports ?? []);
  const packages = selectPackages(whole, [...imports, ...implicitPackages, ...everydayPackages, ...commonPackages]);
  const index = { ...whole, packages };

  const files = new Map<string, SiteContent>([[ASSETS + GO_INDEX_PATH, JSON.stringify(index)]]);
  for (const { path } of listToolchainFiles(index)) files.set(ASSETS + path, { copyOf: await toolchain.locate(path) });
  const canBuild = (program: Program) => {
    const source = tryReadGoSource(program);
    return source !== undefined && findMissingPackage(source, index) === undefined;
  };
  return { files, canBuild };
}
