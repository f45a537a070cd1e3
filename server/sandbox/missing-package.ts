import { isBuiltin } from "node:module";
import { findVirtualEnv, isLocalModule } from "./packages.ts";
import type { Program } from "./types.ts";

/** These well-known Python packages are installed under another name than they are imported by. */
const distributions = new Map(
  Object.entries({
    bs4: "beautifulsoup4",
    cv2: "opencv-python",
    dateutil: "python-dateutil",
    dotenv: "python-dotenv",
    jwt: "pyjwt",
    PIL: "pillow",
    skimage: "scikit-image",
    sklearn: "scikit-learn",
    yaml: "pyyaml",
  }),
);

/** Returns the package that this output of Node or Python says is missing. */
export function findMissingPackage(output: string): { registry: "npm" | "pip"; name: string } | undefined {
  const npm = /Cannot find (?:module|package) '((?:@\w[\w.-]*\/)?\w[\w.-]*)(?:\/[^']*)?'/.exec(output)?.[1];
  if (npm && !isBuiltin(npm)) return { registry: "npm", name: npm };
  const python = /ModuleNotFoundError: No module named '(\w+)'/.exec(output)?.[1];
  return python ? { registry: "pip", name: python } : undefined;
}

function pipCommand(name: string, program: Program): string {
  const [python, installed] =
    process.platform === "win32" ? ["python", ".venv\\Scripts\\python"] : ["python3", ".venv/bin/python"];
  const install = `${installed} -m pip install ${distributions.get(name) ?? name}`;
  return findVirtualEnv(program) ? install : `${python} -m venv .venv && ${install}`;
}

/** Says how to bring the package that a program with this output lacks. */
export function explainMissingPackage(output: string, program: Program): string | undefined {
  const missing = findMissingPackage(output);
  if (!missing) return undefined;
  const { registry, name } = missing;
  if (registry === "pip" && isLocalModule(name, program)) {
    return `Snippets cannot see your files. Give this one the module ${name} with .play -with FILE.`;
  }
  // Without the prefix, npm would install in any project that it finds above the folder.
  const command = registry === "npm" ? `npm install ${name} --prefix .` : pipCommand(name, program);
  const place = registry === "pip" && findVirtualEnv(program) ? "the .venv" : "the snippet";
  return `A package is missing. To bring it, run this beside ${place}: ${command}`;
}
