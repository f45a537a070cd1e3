import { execFile } from "node:child_process";
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, delimiter, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { promisify } from "node:util";
import { pathInside } from "../../util/path-inside.ts";

export interface InstalledTool {
  path: string;
  /** The paths that a sandbox must mount for the tool to work. */
  reads: string[];
}

/**
 * Installers put programs in these folders. They are searched in case the server was started without the user's shell
 * profile.
 */
const homeFolders = [
  ...[".cargo/bin", ".pyenv/shims", ".asdf/shims", ".local/share/mise/shims", ".local/bin"],
  ...["miniforge3/bin", "miniconda3/bin", "anaconda3/bin"],
];

const systemFolders = ["/usr/local/go/bin", "/opt/homebrew/bin"];

/** Matches the version managers that have a `shims` folder and answer `which`. Scoop's shims work as they are. */
const versionManagers = /^(asdf|mise|rtx|\w+env)$/;

/** Without Apple's developer tools, these programs in `/usr/bin` only open a dialog that offers to install them. */
const appleStubs = /^\/usr\/bin\/(python3|cc|c\+\+|gcc|g\+\+|clang|clang\+\+)$/;

/** On Windows this `bash` starts WSL, which cannot open a script by its Windows path. */
const wslLauncher = /[\\/](system32|windowsapps)[\\/]bash\.exe$/i;

/**
 * Matches the parts of an installation that are code. The rest, such as `etc/npmrc` and `.condarc`, may hold tokens.
 */
const codeParts = /^(bin|lib|lib64|libexec|include|share|pyvenv\.cfg|\w+-(\w+-)?linux-\w+)$/;

/** Finds toolchains. One that is missing is looked for again, so that installing it needs no restart. */
export class ToolFinder {
  readonly environment: NodeJS.ProcessEnv;
  readonly home: string;
  readonly #folders: string[];
  readonly #found = new Map<string, InstalledTool>();

  constructor(environment: NodeJS.ProcessEnv) {
    this.environment = environment;
    this.home = environment.HOME ?? homedir();
    // Windows spells this variable `Path`, and allows quotes around a folder.
    const path = (environment.PATH ?? environment.Path ?? "")
      .split(delimiter)
      .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
      .filter(isAbsolute);
    this.#folders = [...path, ...homeFolders.map((folder) => join(this.home, folder)), ...systemFolders];
  }

  /** Returns the first of these programs that is installed. */
  async find(names: string[]): Promise<InstalledTool | undefined> {
    for (const name of names) {
      const tool = this.#found.get(name) ?? (await this.#locate(name));
      if (!tool) continue;
      this.#found.set(name, tool);
      return tool;
    }
    return undefined;
  }

  /**
   * Returns the Python of a virtual environment. That lies among the content, so its links are not trusted to choose
   * what is mounted: each part must really be inside an installation of Python that is not a personal folder.
   */
  findInVirtualEnv(venv: string): InstalledTool | undefined {
    const [path] = findPrograms([join(venv, "bin"), join(venv, "Scripts")], "python");
    const real = path && realpathSync.native(path);
    if (!path || !real || !/^(python|pypy)/.test(basename(real))) return undefined;
    const isOwnPart = (part: string) => {
      if (!existsSync(part)) return false;
      const [prefix, target] = [realpathSync.native(dirname(part)), realpathSync.native(part)];
      return (
        target === real || (Boolean(pathInside(prefix, target)) && !this.#isPersonal(join(prefix, "bin", "python")))
      );
    };
    return {
      path,
      reads: linkChain(path)
        .flatMap((link) => this.#installationPaths(link))
        .filter(isOwnPart),
    };
  }

  /**
   * Runs a trusted tool and returns its output. It runs outside the content folder, whose files could select another
   * toolchain.
   */
  async readOutput(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
    const cwd = existsSync(this.home) ? this.home : tmpdir();
    const options = { cwd, env: { ...this.environment, ...env }, timeout: 20_000, windowsHide: true };
    return (await promisify(execFile)(program, args, options)).stdout.trim();
  }

  async #locate(name: string): Promise<InstalledTool | undefined> {
    for (const candidate of findPrograms(isAbsolute(name) ? [dirname(name)] : this.#folders, basename(name))) {
      if (await this.#isStub(candidate)) continue;
      const path = await this.#resolveShim(candidate).catch(() => "");
      if (!isAbsolute(path) || !isProgram(path)) continue;
      const chain = linkChain(path);
      // A link in a personal folder is skipped, because mounting only the link would hide where the tool is installed.
      while (chain.length > 1 && this.#isPersonal(chain[0] ?? "")) chain.shift();
      return { path: chain[0] ?? path, reads: chain.flatMap((link) => this.#installationPaths(link)) };
    }
    return undefined;
  }

  async #isStub(path: string): Promise<boolean> {
    if (process.platform !== "darwin" || !appleStubs.test(path)) return wslLauncher.test(path);
    return !existsSync(await this.readOutput("/usr/bin/xcode-select", ["-p"]).catch(() => ""));
  }

  /** Asks a version manager which program its shim stands for. The shim itself would need the home folder. */
  async #resolveShim(path: string): Promise<string> {
    const folder = dirname(path);
    const which = ["which", basename(path, ".exe")];
    const [rustup] = findPrograms([folder], "rustup");
    if (rustup && fileId(rustup) === fileId(path)) return this.readOutput(rustup, which);
    const root = dirname(folder);
    const managerName = basename(root).replace(/^\./, "");
    if (basename(folder) !== "shims" || !versionManagers.test(managerName)) return path;
    const [manager = ""] = findPrograms([join(root, "bin"), ...this.#folders], managerName);
    return this.readOutput(manager, which);
  }

  #installationPaths(program: string): string[] {
    if (this.#isPersonal(program) || basename(dirname(program)) !== "bin") return [program];
    const prefix = dirname(dirname(program));
    // The system's folders are always mounted.
    if (["/", "/usr", "/usr/local"].includes(prefix)) return [];
    return readdirSync(prefix)
      .filter((part) => codeParts.test(part))
      .map((part) => join(prefix, part));
  }

  /** Checks whether the folders around a program are the user's own rather than one toolchain's. */
  #isPersonal(program: string): boolean {
    const prefix = dirname(dirname(program));
    const personal = [".local", ".cargo", "go"].map((folder) => join(this.home, folder));
    return personal.includes(prefix) || (this.home + sep).startsWith(prefix + sep);
  }
}

export function findPrograms(folders: string[], name: string): string[] {
  const file = process.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  return folders.map((folder) => join(folder, file)).filter(isProgram);
}

/** The ids of files on Windows are too large for a number. */
function fileId(path: string): bigint {
  return statSync(path, { bigint: true }).ino;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Returns the path and each one that it links to in turn. The first is the one to run, because a Python venv and
 * `clang++` depend on their own path.
 */
function linkChain(path: string): string[] {
  const next = lstatSync(path).isSymbolicLink() ? resolve(dirname(path), readlinkSync(path)) : undefined;
  return next && next !== path && existsSync(next) ? [path, ...linkChain(next)] : [path];
}
